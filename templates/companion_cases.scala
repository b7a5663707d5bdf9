{%- for case in types %}
{%- if let Some(doc) = case.doc %}
{{ doc }}
{%- endif %}
{{ case.annotations }}{{ access }}type {{ case.name }}{{ case.params }} = {{ case.alias }}
{%- endfor %}
{%- for case in objects %}
{{ case.annotations }}{{ access }}object {{ case.name }} extends {{ case.parent }}
{%- endfor %}
{%- for case in terms %}
{%- if let Some(doc) = case.doc %}
{{ doc }}
{%- endif %}
{{ case.annotations }}{{ access }}{{ case.keyword }} {{ case.name }}: {{ case.ty }} = {{ case.value }}
{%- endfor %}
