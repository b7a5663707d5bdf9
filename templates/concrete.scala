{%- let Common { plan, facts, lib, names, helper, params, ty, own_ty, underlying, cases, .. } = common -%}
{{ head.modifiers }}type {{ head.name }}{{ params.declared }} = {{ head.alias }}
{%- for TypeCase { opaque: case, .. } in types if head.has_cases_beside %}
{%- if let Some(doc) = case.doc %}
{{ doc }}
{%- endif %}
{{ case.annotations }}{{ head.access }}type {{ case.name }}{{ case.own_params.declared }} = {{ case.prefix }}.{{ case.opaque }}{{ case.own_params.applied }}
{%- endfor %}
{%- if let Some(HoistedValues { path, alias, object }) = values.hoisted %}
// The JIT folds the constants only if they are read from outside the class. This path gives them their types.
{{ head.hidden_access }}given {{ path }}: ({{ opaque_types[0].prefix }}.{{ alias }} {
{%- for value in values.iter() %}
  val {{ value.name }}: {{ value.path }}.type
{%- endfor %}
}) = {{ object }}.asInstanceOf[{{ path }}.type]
{%- endif %}
{%- for value in values.iter() %}
{%- if loop.first && head.has_cases_beside %}
// A plain `val` here could be read before it is set.
{%- endif %}
{%- match value.form %}
{%- when ValueForm::Absent %}
{%- when ValueForm::Export %}
export {{ value.path }}
{%- when ValueForm::ExportOfHoisted | ValueForm::ExportOfCopy %}
export {{ copies }}.{{ value.name }}
{%- when ValueForm::FinalDef | ValueForm::FinalVal | ValueForm::FinalLazyVal %}
{%- if let Some(doc) = value.doc %}
{{ doc }}
{%- endif %}
{{ value.annotations }}{{ head.quiet_access }}{{ value.form.keyword().unwrap_or_default() }} {{ value.name }}: {{ value.path }}.type = {{ value.reading }}
{%- endmatch %}
{%- endfor %}
{%- if let Some(Shortcut { path, field, class, instance, companions }) = shortcut %}
{%- include "shortcut.scala" %}
{%- endif %}
{%- if let Some(syntax) = syntax %}
// `ordinal` and its like come through a given, since two such extensions in one package would clash.
{{ head.quiet_access }}{{ syntax.given }} = {{ helper }}.{{ names.syntax_instance }}
{%- for forwarder in syntax.forwarders %}
{%- if loop.first %}
// Through an export a given could find itself, so these apply only outside the companion.
{%- endif %}
{{ head.quiet_access }}{{ forwarder.given }} = {{ forwarder.target }}
{%- endfor %}
{%- if syntax.exports_givens %}
// A transparent type has no implicit scope of its own.
export {{ head.name }}.{ {%- for forwarder in syntax.forwarders %}{{ forwarder.name }} as _, {% endfor %}given}
{%- endif %}
{%- endif %}

{% include "sealed_companion.scala" %}
{% for TypeCase { header, opaque: case, instances } in types %}
{{ header }} {
{%- let whole_ty = ty %}
{%- let explains = loop.first && companion.whole.is_none() %}
{%- let explains_case = loop.first %}
{% include "constructors.scala" %}
{%- for line in instances %}
  {{ line }}
{%- endfor %}
}
{% endfor %}
{%- if plan.helper == HelperPlace::InFileClass %}
// A type of its name puts the next object in this file's own class, which saves a class.
@{{ lib.unused }} private type {{ helper }} = {{ lib.unit }}
{%- endif %}
// Nothing in this object is for your use.
{{ head.silence }}{{ head.hidden_access }}object {{ helper }} {
{%- if let Some(alias) = names.underlying %}
  type {{ alias }}{{ params.declared }} = {{ head.written_underlying }}
{%- endif %}
  type {{ names.cases }}{{ params.invariant }} = {{ union.ty }}
{%- if union.has_hidden_case %}
  // It stands for the cases with no name, so only `case _` covers it.
  type {{ names.unnamed }}{{ params.invariant }} <: {{ ty }}
{%- endif %}
{%- if let Some(Shortcut { field, class, instance, companions, .. }) = shortcut %}

  // The first use makes the companions, and leaves them in a plain field for all later ones.
  @{{ lib.transient }} lazy val {{ instance }}: {{ class }} = { {{ field }} = new {{ class }}; {{ field }} }
  {{ head.unchecked_access }}final class {{ class }} {
{%- for companion in companions %}
{%- if companion.is_lazy %}
    // Under `-source:future` a lazy val is a legal path only if its type is this plain.
    lazy val {{ companion.name }}: {{ companion.class }}Once.it.type = {{ companion.class }}Once.it
    object {{ companion.class }}Once { val it: {{ companion.class }} = new {{ companion.class }} }
{%- else %}
    val {{ companion.name }}: {{ companion.class }} = new {{ companion.class }}
{%- endif %}
{%- endfor %}
{%- for value in values.copied() %}
{%- if let Some(doc) = value.doc %}
    {{ doc }}
{%- endif %}
    val {{ value.name }}: {{ value.path }}.type = {{ value.path }}
{%- endfor %}
  }
{%- endif %}
{%- for outer in outer_cases %}
{%- if loop.first %}
  // In the companion each case hides any namesake outside it, which these lead to.
{%- endif %}
  def {{ outer.name }}: {{ outer.ty }} = {{ outer.case }}
{%- endfor %}

{% include "values.scala" %}

{% include "syntax.scala" %}

{% include "type_tests.scala" %}
{% for line in helper_lines %}
  {{ line }}
{%- endfor %}

{% include "names.scala" %}
{%- match plan.guards %}
{%- when GuardsPlace::BesideHelper %}
}

// This stands outside the object, where its names and types mean what they did in the declaration.
{% include "ordinals.scala" %}
{%- when GuardsPlace::InHelper %}
{%- filter indent(2) %}
{% include "ordinals.scala" %}
{%- endfilter %}
}
{%- endmatch %}
