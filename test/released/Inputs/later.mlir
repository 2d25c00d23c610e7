module {
  plan.def @plan_echo [#plan.parameter<"n" = 9007199254740993 : i64>, #plan.parameter<"on">, #plan.parameter<"name" = "a, \22b\22">] meta [] formulas [] {
  ^bb0(%n: i64, %on: i1, %name: !plan.str):
    %cst = arith.constant 1.000000e+03 : f64
    %0 = arith.sitofp %n : i64 to f64
    %1 = arith.cmpf ogt, %0, %cst : f64
    %2 = plan.and %1 {
      %true = arith.constant true
      %3 = arith.xori %on, %true : i1
      plan.yield %3
    }
    %big = plan.let "big" = %2 text "n > 1e3 and not on" : i1
    %count = plan.let "count" = %n text "n" : i64
    %flag = plan.let "flag" = %big text "big" : i1
    %text = plan.let "text" = %name text "name" : !plan.str
    plan.output "count" = %count label "count" : i64
    plan.output "flag" = %flag label "flag" : i1
    plan.output "text" = %text label "text" : !plan.str
  }
  plan.def @plan_twice [#plan.parameter<"x">] meta [] formulas [] {
  ^bb0(%x: f64):
    %cst = arith.constant 2.000000e+00 : f64
    %0 = arith.mulf %cst, %x : f64
    %y = plan.let "y" = %0 text "2.0 * x" : f64
    plan.output "y" = %y label "y" : f64
  }
}
