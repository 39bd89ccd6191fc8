// A sheet of version 1 with every field, its link, and a student's progress. They must open for ever, so never change them.
export const VERSION_1_SHEET = {
  sheet: {
    sheet: 1,
    title: "Every field",
    pages: [
      { kind: "note", text: "A **note** with `x = 1` and $x^2$." },
      {
        kind: "formula",
        text: "A shadow.",
        source: "exists y. x = 2y",
        theory: "int",
        window: "0,0,5",
        prompt: "Try 3.",
        show: "shadow",
        switchable: true,
      },
      {
        kind: "exercise",
        text: "The even numbers but 4.",
        source: "2 | x and x != 4",
        theory: "int",
        window: "0,0,9",
        picture: true,
        hints: ["Take away."],
        form: { quantifierFree: true, normal: true, layers: 2, atoms: 2, negations: 1 },
        hideSolution: true,
      },
    ],
  },
  link: "#v=1&n=0&f=&tab=lessons&sheet=hZBBb8IwDIX_ivfEqYoq6NhhkTjssP2BcZuYCNTQiDZhiUtbMf77FGCInXazLb_n7_mIWDEL9ERBrNQMjdcDh4E2lusSCnuz5Qj9ccTOuhIazgtDQbgXaLxQlqVJllFnpaJlTzOaLMm4kkb9ZzHKcVI37caHpq3NvTxWpvRdDoXo27BOANzbKJGGnJJZMaT1in0YoGGdQKGzrvQdNMZqrJ4SZfDNPhnOw0CPZ7fqvHCxT31nZV2ZVYoooeU7Ku45rG28SzWvmPjAjlzbrDhEWrVC0z-QBX1Tf47Z08OMpv9APidIu5Y2XO8rVNZJ-izmZsdkOjPkWKjzj6CP-GqNE7uxHN4C30TOh8bUv11tBg4RulAw4ptL5XhrxHoXoSendKbkd1-3aXSNvjj9AA",
  progress: '{"version":1,"value":[["#b73a0369e94dd888","2 | x except x = 4"]]}',
};
