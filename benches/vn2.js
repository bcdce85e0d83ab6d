// Forecast against plain average on the VN2 inventory competition's sales, by what ordering on each would have cost.
// VN2 names the table: a row per store and product, a column per week, and a blank for a week out of stock.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** The competition's rules: an order arrives in the third week, so the first two weeks of a spell are not scored. */
const rules = { spellWeeks: 8, leadWeeks: 2, holdingCost: 0.2, lostSaleCost: 1 };
const coverWeeks = rules.leadWeeks + 1;
const serviceLevel = rules.lostSaleCost / (rules.lostSaleCost + rules.holdingCost);
/** Seven spells reach back over a year, so that every season is scored. */
const spells = 7;
const releasedProgram = `${process.env.CARGO_TARGET_DIR ?? "target"}/release/omnistock`;

const sum = (values) => values.reduce((total, value) => total + value, 0);

function readTable(path) {
  const lines = readFileSync(path, "utf8").trim().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split(","));
  const shelf = ([store, product, ...cells]) => ({ key: `${store},${product}`, sales: cells.map(Number) });
  return { weeks: header.slice(2), shelves: rows.map(shelf) };
}

/** The level that Poisson demand at this weekly rate stays within, over the weeks that an order must cover. */
function orderUpTo(rate) {
  const mean = coverWeeks * rate;
  let level = 0;
  let logChance = -mean;
  let covered = Math.exp(logChance);
  while (covered < serviceLevel) {
    level += 1;
    logChance += Math.log(mean / level);
    covered += Math.exp(logChance);
  }
  return level;
}

/** The weekly rate of each store and product, from the weeks before `firstDay`. */
function ratesBefore(firstDay, { program, path, forecast }) {
  const lastDay = new Date(Date.parse(firstDay) - 86_400_000).toISOString().slice(0, 10);
  const args = ["demand", path, "--to", lastDay, "--forecast", forecast, "--horizon", `${coverWeeks}`, "--json"];
  const { products } = JSON.parse(execFileSync(program, args, { maxBuffer: 1e9, stdio: "pipe" }));
  const ofProduct = ({ product, stores }) => stores.map(({ store, demand }) => [`${store},${product}`, demand]);
  return new Map(products.flatMap(ofProduct));
}

/** Every method starts from the same stock, which suits the spell before. */
function shelfCost({ key, sales }, start, ratesByWeek) {
  let stock = orderUpTo(sum(sales.slice(start - rules.spellWeeks, start)) / rules.spellWeeks);
  const onOrder = Array(rules.leadWeeks).fill(0);
  let cost = 0;
  for (let week = 0; week < rules.spellWeeks; week++) {
    const level = orderUpTo(ratesByWeek[week]?.get(key) ?? 0);
    onOrder.push(Math.max(level - stock - sum(onOrder), 0));
    stock += onOrder.shift();
    const lost = Math.max(sales[start + week] - stock, 0);
    stock -= sales[start + week] - lost;
    if (week >= rules.leadWeeks) cost += rules.lostSaleCost * lost + rules.holdingCost * stock;
  }
  return cost;
}

/** The cost of each of the last spells, from the earliest, under both ways of estimating rates. */
export function vn2Costs(path, program = releasedProgram) {
  const { weeks, shelves } = readTable(path);
  const cost = (start, forecast) => {
    const orderDays = weeks.slice(start, start + rules.spellWeeks - rules.leadWeeks);
    const ratesByWeek = orderDays.map((day) => ratesBefore(day, { program, path, forecast }));
    return Math.round(sum(shelves.map((shelf) => shelfCost(shelf, start, ratesByWeek))));
  };
  const starts = Array.from({ length: spells }, (_, at) => weeks.length - (spells - at) * rules.spellWeeks);
  return starts.map((start) => ({ from: weeks[start], average: cost(start, "average"), auto: cost(start, "auto") }));
}

export function vn2({ report }) {
  if (!process.env.VN2) return;
  const costs = vn2Costs(process.env.VN2);
  const average = sum(costs.map((spell) => spell.average));
  const auto = sum(costs.map((spell) => spell.auto));
  const wins = costs.filter((spell) => spell.auto < spell.average).length;
  report({
    work: `ordering by forecast in ${spells} eight-week spells of VN2`,
    measured: `costs ${auto.toLocaleString("en")} against ${average.toLocaleString("en")}, and less in ${wins} spells`,
    target: "clearly under the plain average",
  });
}
