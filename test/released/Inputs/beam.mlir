module {
  plan.def @plan_beam [#plan.parameter<"w">, #plan.parameter<"L">, #plan.parameter<"I" = 8.356100e+03 : f32>, #plan.parameter<"spans" = 1 : i64>, #plan.parameter<"fixed" = false>, #plan.parameter<"grade" = "S275">] meta [#plan.entry<"standard" = "Elastic beam theory">, #plan.entry<"source" = "Uniform load">, #plan.entry<"domain" = "civil">, #plan.entry<"version" = "2.2">] formulas [#plan.entry<"Moment" = "M = w L\C2\B2 / 8">] {
  ^bb0(%w: f64, %L: f64, %I: f32, %spans: i64, %fixed: i1, %grade: !plan.str):
    %cst = arith.constant 2.100000e+02 : f64
    %E = plan.const "E" = %cst text "210.0" : f64
    %cst_0 = arith.constant 2.000000e+00 : f64
    %0 = plan.call pow(%L, %cst_0) text "L ^ 2.0"
    %1 = arith.mulf %w, %0 : f64
    %cst_1 = arith.constant 8.000000e+00 : f64
    %cst_2 = arith.constant 4.000000e+00 : f64
    %2 = arith.uitofp %fixed : i1 to f64
    %3 = arith.mulf %cst_2, %2 : f64
    %4 = arith.addf %cst_1, %3 : f64
    %5 = plan.call div(%1, %4) text "w * L ^ 2.0 / (8.0 + 4.0 * fixed)"
    %M = plan.let "M" = %5 text "w * L ^ 2.0 / (8.0 + 4.0 * fixed)" : f64
    %cst_3 = arith.constant 5.000000e+05 : f64
    %6 = arith.mulf %cst_3, %w : f64
    %cst_4 = arith.constant 4.000000e+00 : f64
    %7 = plan.call pow(%L, %cst_4) text "pow(L, 4.0)"
    %8 = arith.mulf %6, %7 : f64
    %cst_5 = arith.constant 3.840000e+02 : f64
    %9 = arith.mulf %cst_5, %E : f64
    %10 = arith.extf %I : f32 to f64
    %11 = arith.mulf %9, %10 : f64
    %12 = plan.call div(%8, %11) text "500000.0 * w * pow(L, 4.0) / (384.0 * E * I)"
    %delta = plan.let "delta" = %12 text "500000.0 * w * pow(L, 4.0) / (384.0 * E * I)" : f64
    %cst_6 = arith.constant 5.000000e+02 : f64
    %13 = arith.mulf %cst_6, %L : f64
    %14 = plan.call atan2(%delta, %13) text "atan2(delta, 500.0 * L)"
    %cst_7 = arith.constant 1.000000e+00 : f64
    %15 = plan.call div(%cst_7, %L) text "1.0 / L"
    %16 = plan.call atan(%15) text "atan(1.0 / L)"
    %17 = arith.addf %14, %16 : f64
    %cst_8 = arith.constant 5.000000e-01 : f64
    %18 = plan.call asin(%cst_8) text "asin(0.5)"
    %cst_9 = arith.constant 2.500000e-01 : f64
    %19 = plan.call acos(%cst_9) text "acos(0.25)"
    %20 = arith.mulf %18, %19 : f64
    %21 = arith.subf %17, %20 : f64
    %slope = plan.let "slope" = %21 text "atan2(delta, 500.0 * L) + atan(1.0 / L) - asin(0.5) * acos(0.25)" : f64
    %cst_10 = arith.constant 3.1415926535897931 : f64
    %22 = arith.mulf %cst_10, %L : f64
    %cst_11 = arith.constant 7.000000e+00 : f64
    %23 = plan.call div(%22, %cst_11) text "pi() * L / 7.0"
    %24 = plan.call sin(%23) text "sin(pi() * L / 7.0)"
    %25 = plan.call cos(%w) text "cos(w)"
    %26 = plan.call tan(%L) text "tan(L)"
    %27 = arith.mulf %25, %26 : f64
    %28 = arith.addf %24, %27 : f64
    %cst_12 = arith.constant 2.7182818284590451 : f64
    %29 = arith.mulf %cst_12, %L : f64
    %30 = plan.call log(%29) text "log(e() * L)"
    %31 = arith.addf %28, %30 : f64
    %32 = plan.call log10(%w) text "log10(w)"
    %33 = arith.subf %31, %32 : f64
    %wave = plan.let "wave" = %33 text "sin(pi() * L / 7.0) + cos(w) * tan(L) + log(e() * L) - log10(w)" : f64
    %cst_13 = arith.constant 2.500000e+01 : f64
    %34 = plan.call div(%M, %cst_13) text "M / 25.0"
    %35 = plan.call ceil(%34) text "ceil(M / 25.0)"
    %cst_14 = arith.constant 2.000000e+00 : f64
    %cst_15 = arith.constant 1.200000e+01 : f64
    %36 = plan.call clamp(%35, %cst_14, %cst_15) text "clamp(ceil(M / 25.0), 2.0, 12.0)"
    %37 = plan.call floor(%L) text "floor(L)"
    %cst_16 = arith.constant 3.000000e+00 : f64
    %38 = plan.call rem(%37, %cst_16) text "floor(L) % 3.0"
    %39 = arith.addf %36, %38 : f64
    %40 = plan.call min(%w, %L) text "min(w, L)"
    %41 = arith.addf %39, %40 : f64
    %42 = plan.call max(%w, %L) text "max(w, L)"
    %43 = arith.subf %41, %42 : f64
    %bars = plan.let "bars" = %43 text "clamp(ceil(M / 25.0), 2.0, 12.0) + floor(L) % 3.0 + min(w, L) - max(w, L)" : f64
    %44 = arith.negf %M : f64
    %45 = plan.call abs(%44) text "abs(-M)"
    %46 = plan.call sqrt(%45) text "sqrt(abs(-M))"
    %47 = arith.sitofp %spans : i64 to f64
    %48 = arith.mulf %46, %47 : f64
    %cst_17 = arith.constant 2.000000e+00 : f64
    %49 = plan.call round(%48, %cst_17) text "round(sqrt(abs(-M)) * spans, 2)"
    %total = plan.let "total" = %49 text "round(sqrt(abs(-M)) * spans, 2)" : f64
    %cst_18 = arith.constant 0.000000e+00 : f64
    %50 = arith.cmpf ogt, %w, %cst_18 : f64
    %51 = plan.and %50 {
      %cst_21 = arith.constant 0.000000e+00 : f64
      %58 = arith.cmpf ogt, %L, %cst_21 : f64
      plan.yield %58
    }
    plan.assert %51 msg "load and span must be positive" text "w > 0.0 && L > 0.0" about %w : f64
    %52 = plan.string "S275"
    %53 = plan.equal %grade, %52
    %54 = plan.or %53 {
      %58 = plan.string "S355"
      %59 = plan.equal %grade, %58
      %true = arith.constant true
      %60 = arith.xori %59, %true : i1
      %true_21 = arith.constant true
      %61 = arith.xori %60, %true_21 : i1
      plan.yield %61
    }
    plan.assert %54 msg "unknown grade" text "grade == \22S275\22 || !(grade != \22S355\22)" about %grade : !plan.str
    %cst_19 = arith.constant 1.000000e+03 : f64
    %55 = arith.mulf %cst_19, %L : f64
    %cst_20 = arith.constant 2.500000e+02 : f64
    %56 = plan.call div(%55, %cst_20) text "1000.0 * L / 250.0"
    %57 = arith.cmpf ole, %delta, %56 : f64
    plan.assert %57 msg "too flexible" text "delta <= 1000.0 * L / 250.0" about %L : f64
    plan.output "M" = %M label "Moment" unit "kN\C2\B7m" : f64
    plan.output "delta" = %delta label "Deflection" unit "mm" : f64
    plan.output "slope" = %slope label "Slope" : f64
    plan.output "wave" = %wave label "Wave" : f64
    plan.output "bars" = %bars label "Bars" : f64
    plan.output "total" = %total label "Total" : f64
  }
}
