case {{ value }} =>
{%- for column in columns %} var {{ column.known }} = -2; def {{ column.last }} = {{ column.last_ordinal }};
{%- endfor %} {{ value }} match {
