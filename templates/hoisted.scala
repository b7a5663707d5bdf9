// For a sealed type in the next class. A value class cannot be a member of a class, so it stands here.
{{ access }}object {{ object }} {
{%- if let Some(HoistedPrimitive { primitive, from_bits }) = primitive %}
{%- for case in tests %}
  final class {{ case.test.object }}[C <: {{ primitive }}](private val u: {{ primitive }}) extends {{ lib.any_val }} {
    def isEmpty: {{ lib.boolean }} = {{ case.rejects }}
    private[{{ object }}] def get: C = u.asInstanceOf[C]
  }
{%- endfor %}
{%- if has_answers %}
  // It holds the bits of the value that matched. No value has those of Long.MaxValue.
  final class Match[C <: {{ primitive }}](private val bits: {{ lib.long }}) extends {{ lib.any_val }} {
    def isEmpty: {{ lib.boolean }} = bits == {{ lib.long }}.MaxValue
    private[{{ object }}] def get: C = {{ from_bits }}.asInstanceOf[C]
  }
{%- endif %}
{%- if !constants.is_empty() %}
  // The constants again, where the JIT can fold them.
  {{ values_access }}sealed abstract class Values[C <: {{ primitive }}] {
{%- for (value, _) in constants %}
{%- if let Some(doc) = value.doc %}
    {{ doc }}
{%- endif %}
    val {{ value.name }}: C
{%- endfor %}
  }
  object Values extends Values[{{ primitive }}] {
{%- for (value, number) in constants %}
    val {{ value.name }}: {{ primitive }} = {{ number }}
{%- endfor %}
  }
{%- endif %}
{%- else %}
  // It holds the value that matched, or else null.
  final class Match[C](private val u: {{ lib.any }}) extends {{ lib.any_val }} {
    def isEmpty: {{ lib.boolean }} = {{ lib.objects }}.isNull(u)
    private[{{ object }}] def get: C = u.asInstanceOf[C]
  }
{%- endif %}
}
