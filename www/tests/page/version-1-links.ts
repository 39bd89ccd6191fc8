// Links of version 1 must open for ever. Add to this list; never change or remove an entry.
// Each has the text that it opens, and what the plot then says of itself.
export const VERSION_1_LINKS: [link: string, source: string, plot: RegExp][] = [
  ["#v=1&f=x%20%3D%202y", "x = 2y", /x from .* and y from/],
  ["#f=x+y=3", "x+y=3", /x from .* and y from/],
  ["#v=1&f=x % 3 = 1&unknown=key", "x % 3 = 1", /Plot of x from/],
  ["#v=1&f=%E2%88%80y.%20x%20%E2%89%A0%202y", "∀y. x ≠ 2y", /Plot of x from/],
  ["#v=1&z=q1B41LlQwUhBIzc_RcFYUyExL0WhAixmDBEz1QQA", "x ≡ 2 (mod 3) and x ≡ 3 (mod 5)", /Plot of x from/],
  ["#v=1&n=6&f=2x%20%3D%201&theory=real&tab=layers", "2x = 1", /1 point in/],
  ["#v=1&f=x=5&w=100,0,10&view=solutions", "x=5", /x from 90 to 110: nothing in view/],
  ["#v=1&f=x=5&w=1/2,0,4.5e1,3", "x=5", /x from −44 to 46: 1 point in/],
  ["#v=1&f=x=z and y=2&axes=z,y&fix=x:3&view=side", "x=z and y=2", /z from .* and y from .*: 1 point in/],
  ["#v=1&f=x=z and y=2&axes=y&fix=x:*,z:*", "x=z and y=2", /Plot of y from [^:]*: 1 point in/],
  ["#v=1&f=p or q&embed=1", "p or q", /3 solutions among 4/],
  ["#v=1&f=x=1 or x=2&tab=steps&step=2", "x=1 or x=2", /1 point in/],
  ["#v=1&f=x+y=z, z=1&theory=real&w=0,0,5", "x+y=z, z=1", /Plot of x from .* and y from .*: 1 line in/],
  ["#v=1&f=x+y=z, z=1&theory=real&fix=z:2", "x+y=z, z=1", /Plot of x from .* and y from .*: nothing in view/],
  ["#v=1&f=x+y=z, z=1&theory=real&axes=x,z", "x+y=z, z=1", /Plot of x from .* and z from .*: 1 point in/],
  [
    "#v=1&f=x=y, y=z&dim=3&box=5,5,5,1.5&turn=30,20",
    "x=y, y=z",
    /in space of x from 3.5 to 6.5.*: 3 points in/,
  ],
];
