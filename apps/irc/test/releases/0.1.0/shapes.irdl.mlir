irdl.dialect @shapes {
  irdl.type @box {
    %element = irdl.any
    irdl.parameters(element: %element)
  }
  irdl.operation @open {
    %element = irdl.any
    %box = irdl.parametric @shapes::@box<%element>
    irdl.operands(box: %box)
    irdl.results(content: %element)
  }
}
