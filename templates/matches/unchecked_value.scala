{% if is_block %}{ {{ self::USER_CODE }} }{% else %}({{ self::USER_CODE }}){% endif %}: @unchecked
