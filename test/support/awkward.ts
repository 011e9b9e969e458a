/** A study whose every piece of text is trying to be markup. */
export const TRICKS = String.raw`<script>alert(1)</script> </svg> & "q" \input{x} 100% $_^~#{} [1] *α é 中`;

const quoted = JSON.stringify(TRICKS);
export const AWKWARD = `
description: ${quoted}
replications: 40
grid:
  law: { ${quoted}: 1, '=SUM(A1)': 2, '[x]': 3 }
  n: [8, 9, 10, 11, 12, 13, 14]
data: { distribution: normal(law), size: n }
estimators: { ${quoted}: mle, '@cmd': mps }
intervals: { '-2+3': wald }
targets: { '../<i>t': median }
tables:
  main: { caption: ${quoted}, rows: [law, n, target], columns: [method, measure], measures: [bias, mse], best: true }
  across: { rows: [n], columns: [law, target], measures: [coverage], errors: no, digits: 2 }
`;
