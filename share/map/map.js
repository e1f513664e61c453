// Draws the map of identifiers. The places stand in the page, the most used first.
"use strict";

/** @typedef {{name: string, x: number, y: number, cluster: number, uses: number, near: number[]}} Place */

const MOST_LISTED = 100;
const MOST_LABELS = 250;
const MOST_ZOOM = 200;
const NEAR_ZOOM = 6;
const MARGIN = 40;

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Place[]} */
const places = JSON.parse(element("places").textContent || "[]");
const canvas = /** @type {HTMLCanvasElement} */ (element("map"));
const search = /** @type {HTMLInputElement} */ (element("search"));
const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
const dark = matchMedia("(prefers-color-scheme: dark)");

const xs = places.map((place) => place.x);
const ys = places.map((place) => place.y);
const bounds = { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
const whole = { x: (bounds.left + bounds.right) / 2, y: (bounds.top + bounds.bottom) / 2, zoom: 1 };

let view = { ...whole };
/** @type {Place[]} What stands out: the matches, or a chosen place and its nearest. */
let highlighted = [];
/** @type {Place | undefined} */
let chosen;

/** Steps by the golden angle, so clusters with close numbers differ. @type {(place: Place) => string} */
const colourOf = ({ cluster }) =>
    `hsl(${(cluster * 137.508) % 360} 68% ${(dark.matches ? 54 : 38) + (cluster % 3) * 8}%)`;

/** Pixels for each unit of the map. @returns {number} */
function scale() {
    const across = (canvas.clientWidth - 2 * MARGIN) / (bounds.right - bounds.left || 1);
    const down = (canvas.clientHeight - 2 * MARGIN) / (bounds.bottom - bounds.top || 1);
    return view.zoom * Math.min(across, down);
}

/** @returns {(place: Place) => [number, number]} */
function projection() {
    const [unit, x, y] = [scale(), canvas.clientWidth / 2, canvas.clientHeight / 2];
    return (place) => [x + (place.x - view.x) * unit, y + (place.y - view.y) * unit];
}

/** @param {Place[]} shown @param {(place: Place) => number} opacity */
function drawDots(shown, opacity) {
    const project = projection();
    const size = Math.min(5, (60 / Math.sqrt(places.length) + 1) * Math.sqrt(view.zoom));
    for (const place of shown) {
        context.globalAlpha = opacity(place);
        context.fillStyle = colourOf(place);
        context.beginPath();
        context.arc(...project(place), highlighted.includes(place) ? size + 2 : size, 0, 2 * Math.PI);
        context.fill();
    }
}

/** Labels as many as find room, in their order. @param {Place[]} shown */
function drawLabels(shown) {
    const project = projection();
    const { color, backgroundColor } = getComputedStyle(canvas);
    /** @type {{x: number, y: number, width: number}[]} */
    const taken = [];
    const most = highlighted.length > 0 ? highlighted.length + 60 : Math.min(MOST_LABELS, 70 * view.zoom);
    Object.assign(context, { fillStyle: color, strokeStyle: backgroundColor, lineWidth: 3, lineJoin: "round" });
    for (const place of shown) {
        const isHighlighted = highlighted.includes(place);
        const [x, y] = project(place);
        context.font = `${isHighlighted ? "bold " : ""}12px system-ui, sans-serif`;
        const width = context.measureText(place.name).width + 16;
        const overlaps = taken.some((box) => Math.abs(box.y - y) < (isHighlighted ? 13 : 20) &&
                                             x < box.x + box.width && box.x < x + width);
        if (!overlaps && x + width < canvas.clientWidth) {
            context.globalAlpha = isHighlighted || highlighted.length === 0 ? 1 : 0.55;
            context.strokeText(place.name, x + 8, y + 4);
            context.fillText(place.name, x + 8, y + 4);
            if (taken.push({ x, y, width }) >= most) {
                return;
            }
        }
    }
}

function draw() {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    const project = projection();
    const shown = [...new Set([...highlighted, ...places])].filter((place) => {
        const [x, y] = project(place);
        return x > 0 && x < width && y > 0 && y < height;
    });
    const cluster = chosen ? chosen.cluster : -1;
    drawDots([...shown].reverse(), (place) =>
        highlighted.length === 0 || highlighted.includes(place) || place.cluster === cluster ? 0.85 : 0.18);
    drawLabels(shown);
    element("scale").textContent = `${Math.round(view.zoom * 100)}%`;
}

/** Keeps still what is at these pixels from the middle. @param {number} factor */
function zoom(factor, x = 0, y = 0) {
    const before = scale();
    view.zoom = Math.min(MOST_ZOOM, Math.max(1, view.zoom * factor));
    view.x += x / before - x / scale();
    view.y += y / before - y / scale();
    draw();
}

/** @param {number} x @param {number} y */
function pan(x, y) {
    view.x += x / scale();
    view.y += y / scale();
    draw();
}

function showAll() {
    view = { ...whole };
    draw();
}

/** @param {string} status @param {Place[]} listed */
function list(status, listed) {
    const hadFocus = element("list").contains(document.activeElement);
    const buttons = listed.map((place) => {
        const button = document.createElement("button");
        button.appendChild(document.createElement("i")).style.background = colourOf(place);
        button.append(place.name);
        button.title = `cluster ${place.cluster}`;
        button.addEventListener("click", () => choose(place));
        return button;
    });
    element("status").textContent = status;
    element("list").replaceChildren(...buttons.map((button) => {
        const item = document.createElement("li");
        item.append(button);
        return item;
    }));
    if (hadFocus) {
        buttons[0].focus();
    }
    draw();
}

/** @param {Place} place */
function choose(place) {
    chosen = place;
    highlighted = [place, ...place.near.map((index) => places[index])];
    view = { x: place.x, y: place.y, zoom: Math.max(view.zoom, places.length > MOST_LABELS ? NEAR_ZOOM : 1) };
    list(`${place.name} is in cluster ${place.cluster}. Uses: ${place.uses}. It and its nearest:`, highlighted);
}

function showMatches() {
    const typed = search.value.trim();
    const matches = places.filter((place) => place.name.toLowerCase().includes(typed.toLowerCase()));
    matches.sort((a, b) => Number(b.name === typed) - Number(a.name === typed));
    const listed = matches.slice(0, MOST_LISTED);
    chosen = undefined;
    highlighted = typed ? listed : [];
    view = { ...whole };
    list(typed ? `Matches: ${matches.length}` : "The most used:", listed);
}

/** @param {MouseEvent} event @returns {Place | undefined} */
function placeAt(event) {
    const project = projection();
    let [nearest, least] = [/** @type {Place | undefined} */ (undefined), 10];
    for (const place of places) {
        const [x, y] = project(place);
        const distance = Math.hypot(x - event.offsetX, y - event.offsetY);
        if (distance < least) {
            [nearest, least] = [place, distance];
        }
    }
    return nearest;
}

/** @type {Record<string, () => void>} */
const keys = {
    "+": () => zoom(1.5),
    "=": () => zoom(1.5),
    "-": () => zoom(1 / 1.5),
    "0": showAll,
    ArrowLeft: () => pan(-60, 0),
    ArrowRight: () => pan(60, 0),
    ArrowUp: () => pan(0, -60),
    ArrowDown: () => pan(0, 60),
};
let dragged = 0;

canvas.addEventListener("keydown", (event) => {
    if (event.key in keys && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        keys[event.key]();
    }
});
canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY / 400), event.offsetX - canvas.clientWidth / 2,
         event.offsetY - canvas.clientHeight / 2);
}, { passive: false });
canvas.addEventListener("pointerdown", (event) => {
    dragged = 0;
    canvas.setPointerCapture(event.pointerId);
});
canvas.addEventListener("pointermove", (event) => {
    if (event.buttons) {
        dragged += Math.hypot(event.movementX, event.movementY);
        pan(-event.movementX, -event.movementY);
    } else {
        canvas.title = placeAt(event)?.name ?? "";
    }
});
canvas.addEventListener("click", (event) => {
    const place = placeAt(event);
    if (place && dragged < 4) {
        choose(place);
    }
});
search.addEventListener("input", showMatches);
search.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && highlighted.length > 0) {
        choose(highlighted[0]);
    }
});
element("in").addEventListener("click", keys["+"]);
element("out").addEventListener("click", keys["-"]);
element("all").addEventListener("click", showAll);
dark.addEventListener("change", () => (chosen ? choose(chosen) : showMatches()));
new ResizeObserver(draw).observe(canvas);
showMatches();
