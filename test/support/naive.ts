// A search written from the statement alone. It shares no code with the product.
export function naiveOptimum({ weights, snake, food }) {
  const name = ({ row, column }) => `${row},${column}`;
  const weightOf = ({ row, column }) => weights[row - 1]?.[column - 1] ?? 0;
  const seen = new Set();
  const byTime = [[{ body: snake, left: food.map(name) }]];
  for (let time = 0; time < byTime.length; time++) {
    for (const { body, left } of byTime[time] ?? []) {
      if (left.length === 0) return time;
      const key = `${body.map(name).join(" ")}|${left.join(" ")}`;
      if (seen.has(key)) continue;
      seen.add(key);
      for (const [down, right] of [
        [0, -1],
        [0, 1],
        [-1, 0],
        [1, 0],
      ]) {
        const head = { row: body[0].row + down, column: body[0].column + right };
        const moved = [head, ...(left.includes(name(head)) ? body : body.slice(0, -1))];
        if (weightOf(head) === 0 || new Set(moved.map(name)).size < moved.length) continue;
        const later = time + Math.abs(weightOf(head) - weightOf(body[0])) + 1;
        byTime[later] ??= [];
        byTime[later].push({ body: moved, left: left.filter((cell) => cell !== name(head)) });
      }
    }
  }
  return null;
}
