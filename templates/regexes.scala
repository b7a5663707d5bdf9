{%- let regex = "_root_.scala.util.matching.Regex" %}
{%- let text = lib.string.as_str() %}
{%- for (name, value) in regexes %}
{%- if loop.first %}
// The regexes of your guards, each compiled once.
{%- endif %}
private lazy val {{ name }}: {{ regex }} = {{ value }}
{%- endfor %}
{%- for (method, name) in methods %}
{%- match *method %}
{%- when "matches" %}
extension (s: {{ text }}) { private def {{ name }}(r: {{ regex }}) = r.matches(s) }
{%- when "split" %}
extension (s: {{ text }}) { private def {{ name }}(r: {{ regex }}, limit: {{ lib.int }} = 0) = r.pattern.split(s, limit) }
{%- when _ %}
extension (s: {{ text }}) { private def {{ name }}(r: {{ regex }}, by: {{ text }}) = r.pattern.matcher(s).asInstanceOf[_root_.java.util.regex.Matcher].{{ method }}(by) }
{%- endmatch %}
{%- endfor %}
