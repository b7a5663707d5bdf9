{ {{ column.known }} = {{ cases[0] }}.sealedOrdinal({{ variable }}, {{ column.known }}, {{ column.last }});
{%- for case in cases %}{% if !loop.first %} ||{% endif %} {{ case }}.sealedOwns({{ column.known }}){% endfor %} }
