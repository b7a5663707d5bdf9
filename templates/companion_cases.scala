{%- for case in types %}
{{ access }}type {{ case.name }}{{ case.params }} = {{ case.alias }}
{%- endfor %}
{%- for case in terms %}
{%- if let Some(doc) = case.doc %}
{{ doc }}
{%- endif %}
{{ access }}{{ case.keyword }} {{ case.name }}: {{ case.ty }} = {{ case.value }}
{%- endfor %}
