({{ value }}, true: _root_.scala.Boolean)
