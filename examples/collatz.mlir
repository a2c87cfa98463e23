// Counts the steps that a number takes to reach 1.
// Try: irc run examples/collatz.mlir --entry steps --arg 27
func.func @steps(%start: i64) -> i64 {
  %zero = arith.constant 0 : i64
  %one = arith.constant 1 : i64
  %three = arith.constant 3 : i64
  %last, %total = scf.while (%n = %start, %count = %zero) : (i64, i64) -> (i64, i64) {
    %more = arith.cmpi ugt, %n, %one : i64
    scf.condition(%more) %n, %count : i64, i64
  } do {
  ^bb0(%n: i64, %count: i64):
    %odd = arith.trunci %n : i64 to i1
    %tripled = arith.muli %n, %three overflow<nuw> : i64
    %up = arith.addi %tripled, %one overflow<nuw> : i64
    %down = arith.shrui %n, %one : i64
    %next = arith.select %odd, %up, %down : i64
    %counted = arith.addi %count, %one : i64
    scf.yield %next, %counted : i64, i64
  }
  return %total : i64
}
