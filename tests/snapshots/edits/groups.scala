sealed opaque type Verb = String:
  case "GET"                => val Get
  case s if s.length == 3   => type Brief
  case _                    => type Other

type Usual = Get.type | Brief

def written(verb: Verb) = verb match
  case _: (Get.type | Brief) => 1
  case _: Other              => 2

def bound(verb: Verb) = verb match
  case usual: Usual if usual != Get => List(usual)
  case _: Usual | _: Other          => Nil

def generated(verbs: List[Verb]) = for case usual: Usual <- verbs yield usual
