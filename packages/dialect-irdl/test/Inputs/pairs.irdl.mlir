irdl.dialect @p {
  irdl.type @pair {
    %0 = irdl.base "!builtin.integer"
    %1 = irdl.base "!builtin.f32"
    %2 = irdl.any_of(%0, %1)
    %3 = irdl.any
    irdl.parameters(first: %2, second: %3)
  }
  irdl.type @unit
  irdl.attribute @twice {
    %0 = irdl.base "#builtin.string"
    irdl.parameters(a: %0, b: %0)
  }
  irdl.operation @first {
    %0 = irdl.any
    %1 = irdl.any
    %2 = irdl.parametric @p::@pair<%0, %1>
    irdl.operands(pair: %2)
    irdl.results(first: %0)
  }
  irdl.operation @groups {
    %0 = irdl.is i1
    %1 = irdl.base @p::@unit
    %2 = irdl.any
    %3 = irdl.all_of(%1, %2)
    irdl.operands(flag: optional %0, rest: variadic %3)
  }
  irdl.operation @scope {
    %0 = irdl.base @p::@twice
    %1 = irdl.is index
    %2 = irdl.region(%1) with size 1
    %3 = irdl.region
    irdl.attributes {"name" = %0}
    irdl.regions(body: %2, other: %3)
  }
}
