/**
 * Runs inside the page. It takes a random walk through the form's controls; at each stop it makes up to three changes,
 * reverses them, and records the scenario before and after.
 */
export async function walkForm({ seed, stops }) {
  const form = document.querySelector('sc-form');
  let state = seed;
  const below = (count) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count);
  const pick = (list) => list[below(list.length)];
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  const until = async (holds) => {
    do await pause();
    while (!holds());
  };
  /** Whether the first asset's or risk's details are open, which a change of model or a fault may have undone. */
  const showsDetails = () => {
    const toggle = form.querySelector(
      ':is([aria-label="Details of asset 1"], [aria-label="Details of risk 1"])[aria-expanded=false]',
    );
    toggle?.click();
    return !toggle;
  };
  const isLoaded = () => !form.querySelector(':not(:defined, sc-schedule-builder)');
  const settle = () => until(() => showsDetails() && isLoaded() && !form.querySelector('sc-method')?.verdicts.pending);
  const all = (selector) => [...form.querySelectorAll(selector)].filter((element) => !element.disabled);
  const nameOf = (element) => (element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent).trim();
  /** Finds a control again after the form has been drawn anew. */
  const finder = (selector, element) => {
    const name = nameOf(element);
    const same = () => [...form.querySelectorAll(selector)].filter((other) => nameOf(other) === name);
    const place = same().indexOf(element);
    return () => same()[place];
  };

  const choice = (element) => {
    const find = finder('select', element);
    const set = (index) => () => {
      find().selectedIndex = index;
      find().dispatchEvent(new Event('change'));
    };
    const other = pick([...element.options].filter(({ selected }) => !selected));
    return [`${nameOf(element)}: ${other.text}`, set(other.index), set(element.selectedIndex)];
  };
  const segment = (group) => {
    const find = finder('.segments', group);
    const press = (index) => async () => {
      find().children[index].click();
      await until(() => find().children[index].ariaPressed === 'true');
    };
    const buttons = [...group.children];
    const now = buttons.findIndex(({ ariaPressed }) => ariaPressed === 'true');
    const other = pick([...buttons.keys()].filter((index) => index !== now));
    return [`${nameOf(group)}: ${nameOf(buttons[other])}`, press(other), press(now)];
  };
  const toggle = (selector) => (element) => {
    const find = finder(selector, element);
    return [nameOf(element), () => find().click(), () => find().click()];
  };
  const notation = (element) => {
    const row = element.parentElement;
    const click = () => all('.links')[place].querySelector('button').click();
    const place = all('.links').indexOf(row);
    return [nameOf(element), click, click];
  };
  const number = (element) => {
    const find = finder('sc-number input[type=text]', element);
    const type = (text) => () => {
      find().value = text;
      for (const event of ['input', 'blur']) find().dispatchEvent(new Event(event));
    };
    const whole = element.closest('sc-number').integer;
    const other = whole ? Number(element.value) + 1 : (element.value * 0.9).toPrecision(3);
    return [`${nameOf(element)}: ${other}`, type(other), type(element.value)];
  };
  const row = (element) => {
    const noun = nameOf(element).replace('Add ', '');
    const removers = () => all('button').filter((button) => nameOf(button).startsWith(`Remove ${noun} `));
    return [nameOf(element), () => element.click(), () => removers().at(-1).click()];
  };

  const buttons = (pattern) => all('button').filter((button) => pattern.test(nameOf(button)));
  const choices = () => all('select').filter((element) => !/of the pair/.test(nameOf(element)));
  const kinds = [
    [() => choices().filter((element) => nameOf(element) !== 'Type'), choice],
    [() => choices().filter((element) => /\w type$/.test(nameOf(element))), choice],
    [() => (below(4) === 0 ? choices().filter((element) => nameOf(element) === 'Type') : []), choice],
    [() => all('.segments'), segment],
    [() => all('[type=checkbox]'), toggle('[type=checkbox]')],
    [() => all('.chips button'), toggle('.chips button')],
    [() => buttons(/^(Use one number|Edit as a matrix|Give weights)/), notation],
    [() => buttons(/^Give .* as (a curve|one number)$/), notation],
    [() => buttons(/^Add (cash dividend|expiry|strike)$/), row],
    [() => all('sc-number input[type=text]').filter(({ value }) => /^-?[\d.]{1,4}$/.test(value)), number],
    [() => buttons(/^Add (asset|risk|measure|method)$/), row],
  ];
  const change = async () => {
    const [controls, make] = pick(kinds.map(([find, make]) => [find(), make]).filter(([found]) => found.length > 0));
    const [name, forward, back] = make(pick(controls));
    const method = form.querySelector('sc-methods').open;
    await forward();
    await settle();
    const reverse = async () => {
      // Adding another method has closed the one that was open.
      form.querySelector('sc-methods').open = method;
      await settle();
      await back();
    };
    return { name, back: reverse };
  };

  const records = [];
  await settle();
  for (let stop = 0; stop < stops; stop++) {
    const before = form.scenario;
    const made = [];
    for (let depth = below(3); depth >= 0; depth--) made.push(await change());
    const changed = form.scenario !== before;
    for (const { back } of made.toReversed()) {
      await back().catch((cause) => Promise.reject(new Error(`${made.map(({ name }) => name).join('; ')}: ${cause}`)));
      await settle();
    }
    records.push({ changes: made.map(({ name }) => name), changed, before, after: form.scenario });
    if (below(2) === 0) await change();
  }
  return JSON.parse(JSON.stringify(records));
}
