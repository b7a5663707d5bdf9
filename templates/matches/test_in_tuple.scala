({{ self::USER_CODE }}){% if is_unchecked %} @_root_.scala.unchecked{% endif %}
