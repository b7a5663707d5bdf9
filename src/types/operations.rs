//! The types of `scala.compiletime.ops`, which scalac computes when their arguments are constants.

use super::*;
use crate::values::arithmetic;
use crate::values::regex::Regex;

impl Types<'_> {
    /// The result of an operation, which is unknown where scalac fails. There is none while an argument is no constant.
    pub(super) fn compute(&self, operator: &Symbol, arguments: &[Type]) -> Option<Type> {
        if arguments.is_empty() {
            return None;
        }
        let family = self.family(operator)?;
        if let ("IsConst", [only]) = (operator.name(), arguments) {
            return self.is_constant(only);
        }
        let operands: Vec<Type> = arguments.iter().map(|argument| self.evaluated(argument)).collect();
        if operands.iter().any(Type::is_unknown) {
            return Some(Type::unknown());
        }
        let constant = |operand| if let Type::Literal(constant) = operand { Some(constant) } else { None };
        let operands: Vec<Constant> = operands.into_iter().map(constant).collect::<Option<_>>()?;
        let is_of_family =
            |operand: &Constant| operand.primitive().is_some_and(|its| its.name().eq_ignore_ascii_case(family));
        let result = match (family, operator.name(), &operands[..]) {
            ("int", "S", &[Constant::Integer(Primitive::Int, n)]) => {
                return (0..i32::MAX as i64).contains(&n).then(|| Type::Literal(Constant::int(n + 1)));
            }
            ("any", name, _) => on_any(name, &operands),
            ("string", name, _) => on_string(name, &operands),
            (_, name, _) if operands.iter().all(is_of_family) => on_primitives(name, &operands),
            _ => return None,
        };
        Some(result.map_or(Type::unknown(), Type::Literal))
    }

    /// The `int` of `scala.compiletime.ops.int.+`.
    fn family<'s>(&self, operator: &'s Symbol) -> Option<&'s str> {
        if self.standard_name(operator).is_empty() {
            return None;
        }
        operator.scope.package().strip_prefix("scala.compiletime.ops.")
    }

    /// The literal type that `ty` is as good as, or else its normal form.
    fn evaluated(&self, ty: &Type) -> Type {
        let normal = self.normalize(ty);
        // Compilers differ on whether `1 & Int` is a constant.
        if matches!(normal, Type::Intersection(_)) {
            return Type::unknown();
        }
        if matches!(normal, Type::Literal(_) | Type::Match(_)) {
            return normal;
        }
        let found = self.widen(&normal).map(|wider| self.step(|| self.evaluated(&wider)).unwrap_or(Type::unknown()));
        found.filter(|found| matches!(found, Type::Literal(_) | Type::Unknown(..))).unwrap_or(normal)
    }

    pub(super) fn int_value(&self, ty: &Type) -> Option<i64> {
        if let Type::Literal(Constant::Integer(Primitive::Int, value)) = self.evaluated(ty) {
            Some(value)
        } else {
            None
        }
    }

    /// `IsConst` waits for parameters, and looks into operations that could not be computed.
    fn is_constant(&self, ty: &Type) -> Option<Type> {
        let answer = |holds| Some(Type::Literal(Constant::Boolean(holds)));
        let inner = |ty: &Type| self.step(|| self.is_constant(ty)).unwrap_or(Some(Type::unknown()));
        match self.normalize(ty) {
            Type::Literal(_) => answer(true),
            Type::Named(path, _) | Type::Singleton(path) if path.symbol.def.is(Flags::PARAMETER | Flags::BOUND) => None,
            Type::Named(path, arguments) if self.family(&path.symbol).is_some() => {
                let each: Vec<Type> = arguments.iter().map(inner).collect::<Option<_>>()?;
                let is_settled = each.iter().any(|one| matches!(one, Type::Literal(Constant::Boolean(false))));
                if is_settled && !each.iter().any(Type::is_unknown) { answer(false) } else { Some(Type::unknown()) }
            }
            singleton @ Type::Singleton(_) => self.widen(&singleton).map_or(answer(false), |wider| inner(&wider)),
            Type::Unknown(..) | Type::Match(_) | Type::Intersection(_) | Type::Union(_) => Some(Type::unknown()),
            _ => answer(false),
        }
    }
}

fn on_any(name: &str, operands: &[Constant]) -> Option<Constant> {
    match (name, operands) {
        ("==" | "!=", [a, b]) => arithmetic::binary(name, a, b).or(Some(Constant::Boolean((a == b) == (name == "==")))),
        ("ToString", [only]) => as_text(only).map(Constant::String),
        _ => None,
    }
}

/// What `toString` gives. JDKs differ on long fractions, and Rust on when to write an exponent.
fn as_text(constant: &Constant) -> Option<String> {
    match *constant {
        Constant::String(ref text) => Some(text.clone()),
        Constant::Integer(Primitive::Char, unit) => char::from_u32(unit as u32).map(String::from),
        Constant::Integer(_, value) => Some(value.to_string()),
        Constant::Floating(_, value) => {
            let text = constant.to_string().replace('f', "");
            ((value == 0.0 || (1e-3..1e7).contains(&value.abs())) && text.len() <= 8).then_some(text)
        }
        _ => Some(constant.to_string()),
    }
}

fn on_string(name: &str, operands: &[Constant]) -> Option<Constant> {
    let [Constant::String(text), rest @ ..] = operands else { return None };
    let units: Vec<u16> = text.encode_utf16().collect();
    Some(match (name, rest) {
        ("+", [more @ Constant::String(_)]) => arithmetic::binary("+", &operands[0], more)?,
        ("Matches", [Constant::String(regex)]) => Constant::Boolean(Regex::new(regex).matches(text)?),
        ("Length", []) => Constant::int(units.len() as i64),
        ("CharAt", &[Constant::Integer(_, at)]) => {
            Constant::Integer(Primitive::Char, i64::from(*units.get(usize::try_from(at).ok()?)?))
        }
        ("Substring", &[Constant::Integer(_, from), Constant::Integer(_, until)]) => {
            let part = units.get(usize::try_from(from).ok()?..usize::try_from(until).ok()?)?;
            Constant::String(String::from_utf16(part).ok()?)
        }
        _ => return None,
    })
}

fn on_primitives(name: &str, operands: &[Constant]) -> Option<Constant> {
    match (name, operands) {
        ("ToString", _) => on_any(name, operands),
        ("NumberOfLeadingZeros", &[Constant::Integer(primitive, value)]) => {
            let zeros = (value << (64 - primitive.bits())).leading_zeros().min(primitive.bits());
            Some(Constant::int(zeros.into()))
        }
        ("Negate", [only]) => arithmetic::unary("unary_-", only),
        ("!", [only]) => arithmetic::unary("unary_!", only),
        // `Abs` and `ToLong` are the methods `abs` and `toLong`.
        (_, [only]) => arithmetic::unary(&(name[..1].to_lowercase() + &name[1..]), only),
        ("BitwiseAnd", [a, b]) => arithmetic::binary("&", a, b),
        ("BitwiseOr", [a, b]) => arithmetic::binary("|", a, b),
        ("Min" | "Max", [a, b]) => {
            let order = arithmetic::order(a, b).filter(|order| order.is_ne() || a == b)?;
            Some(if order.is_lt() == (name == "Min") { a } else { b }.clone())
        }
        ("^", [a @ Constant::Boolean(_), b]) => arithmetic::binary("!=", a, b),
        (_, [a, b]) => arithmetic::binary(name, a, b),
        _ => None,
    }
}
