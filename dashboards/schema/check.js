// Checks every dashboard, and the options of each of its panels, against the types that Grafana publishes.
import { readFileSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import { createGenerator } from 'ts-json-schema-generator';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const ajv = new Ajv({ strict: false });
const validators = new Map();
let checked = 0;
let failed = 0;

/** With `partial`, what is left out is no fault, as Grafana fills in a panel's defaults. */
function validator(file, type, partial) {
  const path = here(`node_modules/@grafana/schema/dist/types/raw/${file}/x/types.gen.d.ts`);
  const schema = createGenerator({ path, type, skipTypeCheck: true, additionalProperties: !partial }).createSchema(type);
  return ajv.compile(JSON.parse(JSON.stringify(schema), (key, value) => (partial && key === 'required' ? undefined : value)));
}

function check(what, value, file, type, partial = false) {
  const key = `${file} ${type}`;
  const validate = validators.get(key) ?? validators.set(key, validator(file, type, partial)).get(key);
  checked++;
  if (!validate(value)) {
    failed++;
    console.error(`${what}: ${ajv.errorsText(validate.errors)}`);
  }
}

for (const name of readdirSync(here('../grafana/dashboards'))) {
  const dashboard = JSON.parse(readFileSync(here(`../grafana/dashboards/${name}`), 'utf8'));
  check(name, dashboard, 'dashboard', 'Dashboard');
  for (const panel of dashboard.panels) {
    const plugin = `composable/${panel.type}/panelcfg`;
    check(`${name}, ${panel.title}`, panel, 'dashboard', 'Panel');
    check(`${name}, options of ${panel.title}`, panel.options, plugin, 'Options', true);
    if (panel.fieldConfig.defaults.custom) {
      check(`${name}, fields of ${panel.title}`, panel.fieldConfig.defaults.custom, plugin, 'FieldConfig', true);
    }
  }
}
console.log(`Dashboards: ${checked - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && checked > 0 ? 0 : 1;
