/**
 * Sorts the nodes of a call graph into groups that can all reach each other, and gives each node one member
 * that stands for its group. This is Kosaraju's algorithm, without recursion since call chains can be long.
 */
export function recursiveGroups<Node>(callees: ReadonlyMap<Node, readonly Node[]>): Map<Node, Node> {
  const callers = new Map([...callees.keys()].map((node) => [node, [] as Node[]]));
  for (const [caller, nodes] of callees) for (const node of nodes) callers.get(node)?.push(caller);

  const groups = new Map<Node, Node>();
  for (const leader of finishingOrder(callees).reverse()) {
    const pending = [leader];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (groups.has(node)) continue;
      groups.set(node, leader);
      for (const caller of callers.get(node) ?? []) pending.push(caller);
    }
  }
  return groups;
}

function finishingOrder<Node>(callees: ReadonlyMap<Node, readonly Node[]>): Node[] {
  const finished: Node[] = [];
  const entered = new Set<Node>();
  const pending = [...callees.keys()].map((node) => ({ node, leaving: false }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, leaving } = next;
    if (leaving) finished.push(node);
    if (entered.has(node)) continue;
    entered.add(node);
    pending.push({ node, leaving: true });
    for (const callee of callees.get(node) ?? []) pending.push({ node: callee, leaving: false });
  }
  return finished;
}
