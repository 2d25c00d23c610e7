#ifndef TOOLC_DIALECTS_PLAN_IR_PLAN_TD
#define TOOLC_DIALECTS_PLAN_IR_PLAN_TD

include "dialects/plan/IR/PlanCalls.td"
include "dialects/plan/IR/PlanExpressions.td"
include "dialects/plan/IR/PlanStatements.td"
include "dialects/plan/IR/PlanTables.td"

#endif // TOOLC_DIALECTS_PLAN_IR_PLAN_TD
