import { divided, occluderOf } from "../../src/plot/space/occlusion.ts";
import {
  button,
  choose,
  coloursAt,
  editor,
  expect,
  expectAccessible,
  linkTo,
  open,
  plot,
  saved,
  settled,
  test,
  text,
  tooltip,
  type,
} from "./fixtures.ts";

const SYSTEM = "x + y + z = 6, x - y = 0, z = 2";
const notes = (page) => page.locator(".plot-notes");
const keyOf = (page, name: string) => new URLSearchParams(page.url().split("#")[1]).get(name);

/** Where points fall on the canvas, for a box of this radius round the origin, by turning them about z and then tilting. */
async function sight(page, radius: number, round: number, above: number) {
  const { x: left, y: top, width, height } = await plot(page).boundingBox();
  const [turn, tilt] = [round, above].map((degrees) => (degrees * Math.PI) / 180);
  const tall = Math.cos(tilt) + Math.SQRT2 * Math.sin(tilt);
  const unit = Math.min((width / 2 - 34) / Math.SQRT2, (height / 2 - 26) / tall) / radius;
  const onCanvas = ([x, y, z]: number[]) => {
    const [across, away] = [Math.cos, Math.sin].map(
      (part) => Math.hypot(x, y) * part(Math.atan2(y, x) - turn),
    );
    return [width / 2 + unit * across, height / 2 - unit * (z * Math.cos(tilt) + away * Math.sin(tilt))];
  };
  return { onCanvas, hover: (point) => page.mouse.move(left + onCanvas(point)[0], top + onCanvas(point)[1]) };
}

test("a face hides just the stretch of a line that passes behind it", () => {
  const face = [
    [0, 0, 0],
    [10, 0, 0],
    [10, 10, 0],
    [0, 10, 0],
  ];
  for (const corners of [face, face.toReversed()]) {
    const parts = (from, to) => divided([from, to], [occluderOf(corners)]);
    expect(parts([-10, 5, -1], [30, 5, -1])).toEqual({
      visible: [-10, 5, 0, 5, 10, 5, 30, 5],
      hidden: [0, 5, 10, 5],
    });
    expect(parts([-10, 5, 1], [30, 5, 1]).hidden).toEqual([]);
    expect(parts([0, 0, 0], [10, 10, 0]).hidden).toEqual([]);
    // It pierces the face at x = 4.
    expect(parts([0, 5, 4], [20, 5, -16]).hidden.map(Math.round)).toEqual([4, 5, 10, 5]);
  }
});

test("space is fetched on first use, is the default for a real system alone, and outlasts Undo and Back", async ({
  page,
}) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await open(page, SYSTEM, { theory: "int" });
  await expect(plot(page)).toHaveAccessibleName(/^Plot of x/);
  expect(fetched.filter((url) => url.includes("SpacePlot"))).toEqual([]);
  await button(page, "Reals").click();
  await expect(plot(page)).toHaveAccessibleName(/^Plot in space.*1 point in.*with 3 lines of meeting/);
  expect(fetched.filter((url) => url.includes("SpacePlot"))).not.toEqual([]);
  await button(page, "Show").click();
  await expect(tooltip(page)).toContainText("(2, 2, 2) is a solution");
  await expectAccessible(page);

  await type(page, "x + y = 2, y + z = 2, x - z = 3");
  await expect(plot(page)).toHaveAccessibleName(/: nothing\. The planes of .* with 3 lines of meeting/);
  await page.getByLabel("Constraints").uncheck();
  await expect(plot(page)).toHaveAccessibleName(/: nothing\.$/);
  await plot(page).press("ArrowLeft");
  await expect.poll(() => keyOf(page, "turn")).not.toBeNull();
  const turn = keyOf(page, "turn");
  for (const leave of [() => page.goBack(), () => editor(page).press("ControlOrMeta+z")]) {
    await button(page, "Examples").click();
    await button(page, /^Whole solutions/).click();
    await expect(plot(page)).toHaveAccessibleName(/^Plot of x/);
    await leave();
    await expect.poll(() => text(page)).toContain("x - z = 3");
    await expect(plot(page)).toHaveAccessibleName(/^Plot in space.*: nothing\.$/);
    await expect.poll(() => keyOf(page, "turn")).toBe(turn);
  }
  await button(page, "2D").click();
  await expect(button(page, "3D")).toBeFocused();
});

test("each point is drawn where it is, and turns by drag and by keys into a link", async ({
  page,
  context,
}) => {
  const range = [-1, 0, 1];
  const points = range.flatMap((x) => range.flatMap((y) => range.map((z) => [x, y, z])));
  const holds = ([x, y, z]) => (x + 2 * y + 3 * z + 8) % 4 === 1;
  const expectPoints = async (tab, round: number, above: number) => {
    const { onCanvas } = await sight(tab, 1.5, round, above);
    const isBlue = (colour: string) => colour.split(",")[2] - colour.split(",")[0] > 80;
    const drawn = async () => (await coloursAt(tab, points.map(onCanvas))).map(isBlue);
    await expect.poll(drawn).toEqual(points.map(holds));
  };

  await open(page, "x + 2y + 3z = 1 (mod 4)", {
    dim: "3",
    box: "0,0,0,1.5",
    turn: "19,27",
    view: "solutions",
  });
  await expectPoints(page, 19, 27);
  await (await sight(page, 1.5, 19, 27)).hover([0, 1, 1]);
  await expect(tooltip(page)).toContainText("(0, 1, 1) is a solution");

  const { x, y } = await plot(page).boundingBox();
  await page.mouse.move(x + 300, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 100, y + 125, { steps: 2 });
  await page.mouse.up();
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowUp", "ArrowUp"]) await page.keyboard.press(key);
  await expect.poll(() => keyOf(page, "turn")).toBe("109,27");
  await expectPoints(page, 109, 27);
  const other = await context.newPage();
  await other.goto(page.url());
  await settled(other);
  await expectPoints(other, 109, 27);
  await other.close();

  await page.keyboard.press("Shift+ArrowRight");
  await button(page, "Zoom out").click();
  await expect.poll(() => keyOf(page, "box")).toBe("1,0,0,3");
  await page.reload();
  await expect(plot(page)).toHaveAccessibleName(/x from −2 to 4, y from −3 to 3/);
});

test("the slice and the projection of the plane are a plane and a shadow in space", async ({ page }) => {
  await open(page, "x >= 0, y >= 0, z >= 0, x + y + z <= 3", { fix: "z:1" });
  await button(page, "3D").click();
  // Tetrahedral and triangular numbers.
  await expect(plot(page)).toHaveAccessibleName(/: 20 points in.*In the slice: 6 points in/);
  await page.getByLabel("Value of z").fill("2");
  await page.keyboard.press("Enter");
  await expect(plot(page)).toHaveAccessibleName(/In the slice: 3 points in/);
  await button(page, "shadow").click();
  await expect(plot(page)).toHaveAccessibleName(/In the shadow: 10 points in/);
  await button(page, "2D").click();
  await expect(button(page, "projected")).toHaveAttribute("aria-pressed", "true");

  // A tetrahedron without its base, whose shadow is a triangle without its long side.
  await open(page, "exists z. x >= 0 and y >= 0 and z > 0 and x + y + z <= 3", { theory: "real" });
  await button(page, "3D").click();
  await expect(plot(page)).toHaveAccessibleName(
    /3 edges in and 3 out; 1 corner in and 3 out\. In the shadow: faces that are in; 2 edges in and 1 out; 1 corner in and 2 out/,
  );
  await type(page, "x + y <= 3 and exists z. 0 < z < x");
  await expect(plot(page)).toHaveAccessibleName(/^Plot of x/);
  await expect(button(page, "3D")).toBeHidden();
});

test("pointing marks the atom of the plane that is in front", async ({ page }) => {
  // Seen from above, the first is the higher where x is positive.
  await open(page, "z = y + x, z = y - x", { theory: "real", box: "0,0,0,2", turn: "0,90" });
  const { hover } = await sight(page, 2, 0, 90);
  const marked = async () => (await page.locator(".marked-span").allTextContents()).join("");
  await hover([1, 0.5, 0]);
  await expect.poll(marked).toBe("z = y + x");
  await hover([-1, 0.5, 0]);
  await expect.poll(marked).toBe("z = y - x");
});

test("what cannot be read or drawn is said", async ({ page }) => {
  await open(page, "x + y + z != 0 (mod 3)", { dim: "3", box: "0,0,0,6.5" });
  await expect(notes(page)).toContainText("2,197 points are too many to read.");
  await button(page, "Zoom out").click();
  await expect(notes(page)).toContainText("too many points here to read, and is not drawn");
  await open(page, "z = floor(x) + y", { theory: "real" });
  await button(page, "3D").click();
  await expect(notes(page)).toContainText("floors of reals, which cannot be drawn in space");
  await open(page, SYSTEM, { theory: "real", box: "1,2,x,-1", turn: "up" });
  await expect(plot(page)).toHaveAccessibleName(/^Plot in space.*1 point in/);
});

test("a saved picture has the planes' names as text, and the notes", async ({ page }) => {
  await open(page, "x + y < 1, x + y > 2, z = x", { theory: "real" });
  const svg = (await saved(page, "SVG")).toString();
  const texts = await page.evaluate(
    (source) =>
      Array.from(
        new DOMParser().parseFromString(source, "image/svg+xml").querySelectorAll("text"),
        (one) => one.textContent,
      ),
    svg,
  );
  expect(texts).toEqual(expect.arrayContaining(["x + y < 1", "x + y > 2", "z = x"]));
  expect(texts.join(" ")).toContain("There are no solutions to draw.");
  expect((await saved(page, "TikZ")).toString()).toMatch(/opacity=0\.72[\s\S]*\\end\{tikzpicture\}/);
  expect((await saved(page, "PNG")).subarray(1, 4).toString()).toBe("PNG");
});

test("a sheet keeps its picture in space as its author left it, on paper too", async ({ page }) => {
  const source = "exists z. x + y + 3z = 1";
  await page.goto(linkTo({ pages: [{ kind: "formula", source, space: { box: "0,0,0,1.5" } }] }));
  // One place in three has a point above it.
  await expect(plot(page)).toHaveAccessibleName(/x from −1.5 to 1.5.*In the shadow: 3 points in/);
  await choose(page, "This sheet", "Edit a copy");
  await expect(page.getByLabel("Show")).toHaveValue("space");
  await settled(page);
  await button(page, "Zoom out").click();
  await button(page, "Open the picture as it is now").click();
  await button(page, "Try it").click();
  await expect(plot(page)).toHaveAccessibleName(/x from −3 to 3.*In the shadow: 16 points in/);
  await choose(page, "This sheet", "Print");
  await expect(page.getByRole("img", { name: /x from −3 to 3.*In the shadow: 16 points in/ })).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("a finger turns the box, and two zoom it", async ({ page, context }) => {
    await open(page, SYSTEM, { theory: "real", turn: "0,20", box: "2,2,2,4" });
    const { x, y } = await plot(page).boundingBox();
    const device = await context.newCDPSession(page);
    const swipe = async (...moments: number[][]) => {
      for (const [at, lefts] of [...moments, []].entries()) {
        const touchPoints = lefts.map((left, id) => ({ x: x + left, y: y + 100, id }));
        const type = at === 0 ? "touchStart" : lefts.length > 0 ? "touchMove" : "touchEnd";
        await device.send("Input.dispatchTouchEvent", { type, touchPoints });
      }
    };
    await swipe([250], [200], [150]);
    await expect.poll(() => keyOf(page, "turn")).toBe("40,20");
    await swipe([120, 200], [100, 220], [80, 240]);
    await expect.poll(() => Number(keyOf(page, "box").split(",")[3])).toBeCloseTo(2, 1);
    await expectAccessible(page);
  });
});
