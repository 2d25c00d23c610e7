// Every op and type reads back as it prints, in the custom form, the generic form and bytecode.
// RUN: toolc-opt %s | toolc-opt | FileCheck %s
// RUN: toolc-opt %s --mlir-print-op-generic | toolc-opt | FileCheck %s
// RUN: toolc-opt %s --emit-bytecode | toolc-opt | FileCheck %s

// CHECK: !node = !nod.struct<"node" {value: i64, "two words": !nod.ptr<!nod.named<"node">>}>
!node = !nod.struct<"node" {value: i64, "two words": !nod.ptr<!nod.named<"node">>}>
!link = !nod.ptr<!nod.named<"node">>
#variable = #llvm.di_local_variable<scope = #llvm.di_file<"a.omm" in "">, name = "n">

// CHECK: nod.type !node
nod.type !node

// CHECK-NEXT: nod.func private @root(f64) -> f64 attributes {symbol = "sqrt"}
nod.func private @root(f64) -> f64 attributes {symbol = "sqrt"}

// CHECK-NEXT: nod.func @elsewhere(%arg0: i64 {nod.name = "n"}) -> i64 {
// CHECK-NEXT:   nod.prebuilt
nod.func @elsewhere(%n: i64 {nod.name = "n"}) -> i64 {
  nod.prebuilt
}

// CHECK-LABEL: nod.func @arithmetic(%arg0: i64, %arg1: f64) -> i64 {
nod.func @arithmetic(%arg0: i64, %arg1: f64) -> i64 {
  // CHECK-NEXT: %0 = nod.add %arg0, %arg0 : i64
  %0 = nod.add %arg0, %arg0 : i64
  // CHECK-NEXT: %1 = nod.sub %arg0, %arg0 : i64
  %1 = nod.sub %arg0, %arg0 : i64
  // CHECK-NEXT: %2 = nod.mul %arg0, %arg0 : i64
  %2 = nod.mul %arg0, %arg0 : i64
  // CHECK-NEXT: %3 = nod.div %arg0, %arg0 : i64
  %3 = nod.div %arg0, %arg0 : i64
  // CHECK-NEXT: %4 = nod.rem %arg0, %arg0 : i64
  %4 = nod.rem %arg0, %arg0 : i64
  // CHECK-NEXT: %5 = nod.land %arg0, %arg0 : i64
  %5 = nod.land %arg0, %arg0 : i64
  // CHECK-NEXT: %6 = nod.lor %arg0, %arg0 : i64
  %6 = nod.lor %arg0, %arg0 : i64
  // CHECK-NEXT: %7 = nod.lxor %arg0, %arg0 : i64
  %7 = nod.lxor %arg0, %arg0 : i64
  // CHECK-NEXT: %8 = nod.lsl %arg0, %arg0 : i64
  %8 = nod.lsl %arg0, %arg0 : i64
  // CHECK-NEXT: %9 = nod.lsr %arg0, %arg0 : i64
  %9 = nod.lsr %arg0, %arg0 : i64
  // CHECK-NEXT: %10 = nod.asr %arg0, %arg0 : i64
  %10 = nod.asr %arg0, %arg0 : i64
  // CHECK-NEXT: %11 = nod.neg %arg1 : f64
  %11 = nod.neg %arg1 : f64
  // CHECK-NEXT: %12 = nod.compare le %arg1, %11 : f64
  %12 = nod.compare le %arg1, %11 : f64
  // CHECK-NEXT: %13 = nod.i64_of_f64 %arg1
  %13 = nod.i64_of_f64 %arg1
  // CHECK-NEXT: %14 = nod.bitcast %arg1 : f64 to i64
  %14 = nod.bitcast %arg1 : f64 to i64
  // CHECK-NEXT: nod.return %14 : i64
  nod.return %14 : i64
}

// CHECK-LABEL: nod.func @structs(%arg0: i64) -> i64 {
nod.func @structs(%arg0: i64) -> i64 {
  // CHECK-NEXT: %0 = nod.zero : !nod.ptr<!nod.named<"node">>
  %0 = nod.zero : !link
  // CHECK-NEXT: %1 = nod.make (%arg0, %0) : !node
  %1 = nod.make (%arg0, %0) : !node
  // CHECK-NEXT: %2 = nod.field %1[0] : !node -> i64
  %2 = nod.field %1[0] : !node -> i64
  // CHECK-NEXT: nod.debug(%2 : i64) #di_local_variable
  nod.debug(%2 : i64) #variable
  // CHECK-NEXT: nod.return %2 : i64
  nod.return %2 : i64
}

// CHECK-LABEL: nod.func @memory(%arg0: i64) -> i64 {
nod.func @memory(%arg0: i64) -> i64 {
  // CHECK-NEXT: %0 = nod.alloca !node -> !nod.ptr<!nod.named<"node">>
  %0 = nod.alloca !node -> !link
  // CHECK-NEXT: %1 = nod.alloca_array %arg0 of !node -> !nod.ptr<!nod.named<"node">>
  %1 = nod.alloca_array %arg0 of !node -> !link
  // CHECK-NEXT: %2 = nod.ptr_add %1[%arg0] of !node -> !nod.ptr<!nod.named<"node">>
  %2 = nod.ptr_add %1[%arg0] of !node -> !link
  // CHECK-NEXT: %3 = nod.field_addr %2[0] of !node : !nod.ptr<!nod.named<"node">> -> !nod.ptr<i64>
  %3 = nod.field_addr %2[0] of !node : !link -> !nod.ptr<i64>
  // CHECK-NEXT: nod.store %3, %arg0 : i64
  nod.store %3, %arg0 : i64
  // CHECK-NEXT: %4 = nod.load %3 : i64
  %4 = nod.load %3 : i64
  // CHECK-NEXT: nod.return %4 : i64
  nod.return %4 : i64
}

// CHECK-LABEL: nod.func @runaway(%arg0: f64) -> f64 attributes {never_returns} {
nod.func @runaway(%arg0: f64) -> f64 attributes {never_returns} {
  // CHECK-NEXT: %0 = nod.call @runaway(%arg0) : (f64) -> f64
  %0 = nod.call @runaway(%arg0) : (f64) -> f64
  // CHECK-NEXT: nod.return %0 : f64
  nod.return %0 : f64
}
