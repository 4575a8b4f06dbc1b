// Dialogs and fields in Safari's engine.

import { expect } from "./support.js";
import { PHONE, planHarbour, test } from "./webkit.js";

/** Opens each dialog, and names those that are taller than their content or leave the window. */
function misshapenDialogs() {
  return Array.from(document.querySelectorAll("dialog")).flatMap((dialog) => {
    dialog.showModal();
    const { top, right, bottom, left, height } = dialog.getBoundingClientRect();
    dialog.style.cssText = "bottom: auto; height: auto";
    const needed = dialog.offsetHeight;
    dialog.style.cssText = "";
    dialog.close();
    if (height > needed + 1) return `${dialog.id} is ${height} px high, and needs ${needed}`;
    return top < 0 || left < 0 || right > innerWidth || bottom > innerHeight ? `${dialog.id} leaves the window` : [];
  });
}

/** What makes the view, its folds or the dialogs hard to use on an iPhone. */
function faultsOnPhone() {
  const [SMALLEST_TYPE_WITHOUT_ZOOM, FINGER_WIDTH] = [16, 44];
  const pen = document.createElement("canvas").getContext("2d");
  const faultsOf = (field) => {
    const { fontSize, fontFamily } = getComputedStyle(field);
    pen.font = `${fontSize} ${fontFamily}`;
    const needed = Math.max(FINGER_WIDTH, field.matches("input") ? pen.measureText(field.placeholder).width : 0);
    if (parseFloat(fontSize) < SMALLEST_TYPE_WITHOUT_ZOOM) return `${field.id} has type of ${fontSize}`;
    return field.getClientRects().length > 0 && field.offsetWidth < needed ? `${field.id} is ${field.offsetWidth} px wide, and needs ${needed}` : [];
  };
  const closed = document.querySelectorAll("main details:not([open]), dialog:not([open])");
  closed.forEach((part) => (part.open = true));
  const fields = document.querySelectorAll("select, textarea, input:not([type=checkbox], [type=radio], [type=range], [type=file])");
  const faults = Array.from(fields).flatMap(faultsOf);
  closed.forEach((part) => (part.open = false));
  return document.documentElement.scrollWidth > innerWidth ? [...faults, "the page scrolls sideways"] : faults;
}

test("WebKit fits each dialog to its content, and selects the preview's flags as one", async ({ webkit }) => {
  await webkit.open();
  expect.soft(await webkit.evaluate(misshapenDialogs)).toEqual([]);
  expect(await (await webkit.$("#preview-flags")).getCssValue("-webkit-user-select")).toBe("all");
});

test.describe("on a phone", () => {
  test.use({ device: PHONE });

  test("WebKit fits every tab, dialog and field, and no field makes an iPhone zoom", async ({ webkit }) => {
    // What shares a line depends on the width and the font, so one width is not enough.
    const check = async (view) => {
      for (const width of [375, 430, PHONE.width]) {
        await webkit.resize(width);
        expect.soft(await webkit.evaluate(faultsOnPhone), `${view}, at ${width} px`).toEqual([]);
      }
    };
    for (const fragment of ["v=4&problem=aoi&searches=anneal,tabu&groups=40,90", "tab=lesson&step=7", "tab=experiments", "v=3&tab=plan"]) {
      await webkit.open(fragment);
      await check(fragment);
    }
    await planHarbour(webkit);
    await check("the harbour");
    await webkit.click("#preview");
    await webkit.has("#preview-rows select");
    await check("its preview");
    await webkit.click("#preview-dialog [data-close]");
    expect(await webkit.evaluate(misshapenDialogs)).toEqual([]);
  });
});
