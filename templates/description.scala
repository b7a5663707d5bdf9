
// sealed-gen reads this from the class file, to check matches in other modules.
final val {{ name }} =
  {{ literals|join(" +\n  ") }}
