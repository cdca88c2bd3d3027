// What a reader would do on lmf's pages, and must see.
const all = (selector) => [...document.querySelectorAll(selector)];

function expect(holds, what) {
  if (!holds) throw new Error(`expected ${what}`);
}

async function checkExplanation() {
  const shown = (id) => document.getElementById(id).innerText;
  expect(document.title === "λ <b>.nri" && all("img, b").length === 0, "source text to stay text");
  expect(shown("source").includes('<img src=x onerror="') && shown("source").includes("/*DATA*/"), "the source as written");

  all("#source span").findLast((each) => each.textContent === "y").dispatchEvent(new Event("mouseenter"));
  expect(shown("type") === "y : b", `the type of y, not ${shown("type")}`);

  expect(shown("derivation").includes("∀a b. (a, b) -> b") && shown("derivation").includes("⊢ True : Bool"), "a derivation");
  const judgment = all(".judgment").find((each) => each.textContent.endsWith("⊢ True : Bool"));
  const below = judgment.closest(".premises").nextElementSibling;
  expect(below.textContent.includes("if True then y else y : b"), "a premise to lead to its conclusion");
  expect(judgment.getBoundingClientRect().bottom <= below.getBoundingClientRect().top, "it to stand above that");
  all("main")[0].style.width = "1232px";
  expect(all("#derivation").every((each) => each.scrollWidth <= each.clientWidth), "the trees to fit 1280 pixels");
  const choice = document.getElementById("definition");
  choice.selectedIndex = 1;
  choice.dispatchEvent(new Event("change"));
  expect(shown("derivation").includes(": String"), "the derivation of another definition");

  all("#stages button").find((each) => each.textContent === "desugar").click();
  expect(all("#stage .removed")[0].textContent.startsWith("second (x, y)"), "the clause to be removed");
  expect(all("#stage .added").some((each) => each.textContent.includes("case")), "a case to be added");

  const remark = all("#source .remark")[0];
  expect(remark.textContent.includes("`second`"), "the backend's remark");
  expect(remark.parentElement.previousElementSibling.textContent.startsWith("second"), "it under its function");

  all("#output a")[0].click();
  expect(all("#source .line.marked")[0].textContent.startsWith("second"), "the output to lead to its source");
}

async function checkCharts() {
  const isShown = (selector) => all(selector).map((each) => getComputedStyle(each).display !== "none");
  expect(isShown(".series1").length === 4 && isShown(".series1").every(Boolean), "both series in each chart");
  all("nav input")[1].click();
  expect(!isShown(".series1").some(Boolean) && isShown(".series0").every(Boolean), "one series to be hidden");

  const memory = all("svg")[2];
  const ticks = [...memory.querySelectorAll("text[text-anchor=end]")].map((each) => Number(each.textContent));
  const values = [...memory.querySelectorAll("circle title")].map((each) => Number(each.textContent.split(": ").pop()));
  expect(ticks[0] <= Math.min(...values) && ticks[0] > Math.min(...values) / 1.4, "the axis to start near the data");
}
