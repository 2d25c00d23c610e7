module {
  expr.global @"fib()"
  expr.global @"operator <+> 31"
  expr.global @harmonic
  expr.func @expr.main "" captures 0 {
    %0 = expr.closure @fib.1()
    expr.store @"fib()" = %0
    %1 = expr.closure @"operator <+>.2"()
    expr.store @"operator <+> 31" = %1
    %2 = expr.gather() {
      %38 = expr.constant <"1">
      %39 = expr.constant <"20">
      %40 = expr.apply ".."(%38, %39)
      expr.for %40 {
      ^bb0(%arg0: !expr.value):
        %41 = expr.constant <"1">
        %42 = expr.apply "/"(%41, %arg0)
        expr.emit %42
      }
    }
    %3 = expr.apply "sum"(%2)
    expr.store @harmonic = %3
    %4 = expr.load @"fib()"
    %5 = expr.constant <"20">
    %6 = expr.invoke %4(%5)
    %7 = expr.load @harmonic
    %8 = expr.constant <"3">
    %9 = expr.load @"operator <+> 31"
    %10 = expr.constant <"4">
    %11 = expr.invoke %9(%8, %10)
    %12 = expr.constant <"80">
    %13 = expr.constant <"25">
    %14 = expr.apply "%"(%13)
    %15 = expr.apply "+"(%12, %14)
    %16 = expr.constant <"42.195">
    %17 = expr.constant <"quantity(1 kilometer)">
    %18 = expr.apply "*"(%16, %17)
    %19 = expr.constant <"3">
    %20 = expr.constant <"quantity(1 hour)">
    %21 = expr.apply "*"(%19, %20)
    %22 = expr.apply "/"(%18, %21)
    %23 = expr.constant <"quantity(1 kilometer/hour)">
    %24 = expr.apply "in"(%22, %23)
    %25 = expr.constant <"1">
    %26 = expr.constant <"2">
    %27 = expr.apply "{}"(%25, %26)
    %28 = expr.constant <"3">
    %29 = expr.constant <"4">
    %30 = expr.apply "{}"(%28, %29)
    %31 = expr.apply "[;]"(%27, %30)
    %32 = expr.apply "det"(%31)
    %33 = expr.constant <"2">
    %34 = expr.constant <"100">
    %35 = expr.apply "^"(%33, %34)
    %36 = expr.constant <"text(2 \C3\A9)">
    %37 = expr.apply "{}"(%6, %7, %11, %15, %24, %32, %35, %36)
    expr.yield %37
  }
  expr.func @fib.1 "fib(n)" captures 0 {
  ^bb0(%arg0: !expr.value):
    %0 = expr.constant <"2">
    %1 = expr.apply "<"(%arg0, %0)
    %2 = expr.if %1 {
      expr.yield %arg0
    } else {
      %3 = expr.is_set @"fib()"
      %4 = expr.if %3 {
        %14 = expr.load @"fib()"
        expr.yield %14
      } else {
        %14 = expr.fail "undefined_name" "`fib` is not defined yet"
        expr.yield %14
      }
      %5 = expr.constant <"1">
      %6 = expr.apply "-"(%arg0, %5)
      %7 = expr.invoke %4(%6)
      %8 = expr.is_set @"fib()"
      %9 = expr.if %8 {
        %14 = expr.load @"fib()"
        expr.yield %14
      } else {
        %14 = expr.fail "undefined_name" "`fib` is not defined yet"
        expr.yield %14
      }
      %10 = expr.constant <"2">
      %11 = expr.apply "-"(%arg0, %10)
      %12 = expr.invoke %9(%11)
      %13 = expr.apply "+"(%7, %12)
      expr.yield %13
    }
    expr.yield %2
  }
  expr.func @"operator <+>.2" "operator <+>(a, b)" captures 0 {
  ^bb0(%arg0: !expr.value, %arg1: !expr.value):
    %0 = expr.apply "hypot"(%arg0, %arg1)
    expr.yield %0
  }
}
