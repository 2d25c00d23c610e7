import { load } from "./beam.mjs";

const plans = await load();
const cases = [{ w: 12.5, L: 6 }, [12.5, 60], { w: 0, L: 1 }, { w: 1 }, { w: "1", L: 1 }];
console.log(JSON.stringify(cases.map((inputs) => plans.execute("plan_beam", inputs))));
