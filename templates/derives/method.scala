
def {{ signature }} = {
  {{ body|indent(2) }}
}
