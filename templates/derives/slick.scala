{# `MappedColumnType` belongs to one profile. This serves any. #}
{% block column_type %}
{%- let (u, x) = (r.underlying, r.target) %}
{%- let int = r.library("scala.Int") %}
val base: _root_.slick.jdbc.JdbcType[{{ u }}] = {{ r.own_base }}
new _root_.slick.jdbc.JdbcType[{{ x }}] {
  def getValue(row: _root_.java.sql.ResultSet, column: {{ int }}): {{ x }} = {
    val raw = base.getValue(row, column)
    // Slick asks for the value first, and drops it if the column was NULL.
    if base.wasNull(row, column) then raw.asInstanceOf[{{ x }}]
    else {{ r.wrap }}(raw).fold(reason => throw new _root_.slick.SlickException(reason), value => value)
  }
  def setValue(value: {{ x }}, statement: _root_.java.sql.PreparedStatement, column: {{ int }}) =
    base.setValue(value.asInstanceOf[{{ u }}], statement, column)
  def updateValue(value: {{ x }}, row: _root_.java.sql.ResultSet, column: {{ int }}) =
    base.updateValue(value.asInstanceOf[{{ u }}], row, column)
  def valueToSQLLiteral(value: {{ x }}) = base.valueToSQLLiteral(value.asInstanceOf[{{ u }}])
  def setNull(statement: _root_.java.sql.PreparedStatement, column: {{ int }}) = base.setNull(statement, column)
  def wasNull(row: _root_.java.sql.ResultSet, column: {{ int }}) = base.wasNull(row, column)
  def sqlType = base.sqlType
  def sqlTypeName(field: {{ r.library("scala.Option") }}[_root_.slick.ast.FieldSymbol]) = base.sqlTypeName(field)
  def hasLiteralForm = base.hasLiteralForm
  def scalaType = base.scalaType.asInstanceOf[_root_.slick.ast.ScalaType[{{ x }}]]
  def classTag = base.classTag
}
{% endblock %}
