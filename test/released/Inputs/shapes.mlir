!point = !nod.struct<"point" {x: f64, y: f64, tag: i64}>
module {
  nod.type !point
  nod.func private @hypot(f64, f64) -> f64 attributes {symbol = "hypot"}
  nod.func private @print_f64(f64) -> i64 attributes {symbol = "print_f64"}
  nod.func private @print_i64(i64) -> i64 attributes {symbol = "print_i64"}
  nod.func @scale(%arg0: !point {nod.name = "p"}, %arg1: f64 {nod.name = "k"}) -> !point {
    %0 = nod.field %arg0[0] : !point -> f64
    %1 = nod.mul %arg1, %0 : f64
    %2 = nod.field %arg0[1] : !point -> f64
    %3 = nod.mul %arg1, %2 : f64
    %4 = nod.field %arg0[2] : !point -> i64
    %c255_i64 = arith.constant 255 : i64
    %5 = nod.lxor %4, %c255_i64 : i64
    %6 = nod.make (%1, %3, %5) : !point
    nod.return %6 : !point
  }
  nod.func @ratio(%arg0: i64 {nod.name = "a"}, %arg1: i64 {nod.name = "b"}) -> i64 {
    %0 = nod.div %arg0, %arg1 : i64
    nod.return %0 : i64
  }
  nod.func @main() -> i64 {
    %0 = nod.alloca !point -> !nod.ptr<!nod.named<"point">>
    %cst = arith.constant 1.500000e+00 : f64
    %cst_0 = arith.constant 2.000000e+00 : f64
    %c15_i64 = arith.constant 15 : i64
    %1 = nod.make (%cst, %cst_0, %c15_i64) : !point
    %cst_1 = arith.constant 2.000000e+00 : f64
    %2 = nod.call @scale(%1, %cst_1) : (!point, f64) -> !point
    nod.store %0, %2 : !point
    %3 = nod.field_addr %0[0] of !point : !nod.ptr<!nod.named<"point">> -> !nod.ptr<f64>
    %4 = nod.load %3 : f64
    %5 = nod.field_addr %0[1] of !point : !nod.ptr<!nod.named<"point">> -> !nod.ptr<f64>
    %6 = nod.load %5 : f64
    %7 = nod.call @hypot(%4, %6) : (f64, f64) -> f64
    %8 = nod.call @print_f64(%7) : (f64) -> i64
    %9 = nod.field_addr %0[2] of !point : !nod.ptr<!nod.named<"point">> -> !nod.ptr<i64>
    %10 = nod.load %9 : i64
    %11 = nod.call @print_i64(%10) : (i64) -> i64
    %c-15_i64 = arith.constant -15 : i64
    %c-2_i64 = arith.constant -2 : i64
    %12 = nod.call @ratio(%c-15_i64, %c-2_i64) : (i64, i64) -> i64
    nod.return %12 : i64
  }
}
