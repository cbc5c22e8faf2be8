/** Elements are made only here and by CodeMirror. A string always becomes a text node, never markup. */

/** What an element may hold. `false` and `undefined` are left out. */
export type Child = Node | string | false | undefined

type Attributes = Readonly<Record<string, string | number | undefined>>

/** Replaces what an element holds. */
export function put(parent: Element, children: readonly Child[]): void {
  const fragment = new DocumentFragment()
  for (const child of children) if (child) fragment.append(child)
  parent.replaceChildren(fragment)
}

function made<E extends Element>(element: E, attributes: Attributes, children: readonly Child[]): E {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value))
  put(element, children)
  return element
}

/** An HTML element. */
export const html = (
  tag: string,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): HTMLElement => made(document.createElement(tag), attributes, children)

/** An SVG element. */
export const svg = (tag: string, attributes: Attributes = {}, children: readonly Child[] = []): SVGElement =>
  made(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children)

/** A run of text in a class of the style sheet. */
export const span = (name: string, text: string): HTMLElement => html("span", { class: name }, [text])

/** A button. */
export function button(attributes: Attributes, children: readonly Child[], press: () => void): HTMLElement {
  const element = html("button", { type: "button", ...attributes }, children)
  element.addEventListener("click", press)
  return element
}

/** An element of index.html. */
export const byId = <E extends HTMLElement = HTMLElement>(id: string): E => document.getElementById(id) as E

/** A message of the library, with what is in backquotes set as code. */
export const prose = (message: string): Child[] =>
  message.split(/`([^`]+)`/).map((part, at) => (at % 2 === 1 ? html("code", {}, [part]) : part))

/** A count of things, as `1 hole` or `1,200 bytes`. */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`

const buttonsIn = (group: Element): HTMLElement[] => [
  ...group.querySelectorAll<HTMLElement>("button:enabled"),
]

/** Makes a group of buttons one stop for Tab, inside which the arrow keys, Home and End move. */
export function roving(group: HTMLElement): HTMLElement {
  group.addEventListener("focusin", ({ target }) => {
    for (const each of buttonsIn(group)) each.tabIndex = each === target ? 0 : -1
  })
  group.addEventListener("keydown", (event) => {
    const buttons = buttonsIn(group)
    const at = buttons.indexOf(event.target as HTMLElement)
    const moves = {
      ArrowLeft: at - 1,
      ArrowUp: at - 1,
      ArrowRight: at + 1,
      ArrowDown: at + 1,
      Home: 0,
      End: -1,
    }
    const to = (moves as Record<string, number>)[event.key]
    if (to === undefined) return
    event.preventDefault()
    buttons.at(to % buttons.length)?.focus()
  })
  return group
}

/** Replaces what a roving group holds. If the focus was in it, it stays there, on the chosen button or the first. */
export function putGroup(group: HTMLElement, children: readonly Child[]): void {
  const hadFocus = group.contains(document.activeElement)
  put(group, children)
  const buttons = buttonsIn(group)
  const stop = buttons.find((each) => each.ariaPressed === "true") ?? buttons[0]
  for (const each of buttons) each.tabIndex = each === stop ? 0 : -1
  if (hadFocus) stop?.focus()
}
