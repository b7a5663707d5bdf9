({{ self::USER_CODE }} | {{ ty }})
