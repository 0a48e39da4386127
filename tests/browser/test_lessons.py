def says(tab, text):
    tab.page.locator(".narration.arrived", has_text=text).wait_for()


def test_a_student_cuts_by_mouse_and_keyboard_and_goes_on_to_a_lesson(server, open_tab):
    tab = open_tab(server, "app?page=lessons&lesson=problem", ready="Your turn")
    page = tab.page
    tab.wait_for_graph()
    page.mouse.click(
        *page.evaluate(
            """() => {
                const {frame, el} = view("GraphView"), box = el.getBoundingClientRect()
                const {x, y, name} = source("GraphView", "nodes").data, i = name.indexOf("Bayreuth")
                return [box.x + frame.x_scale.compute(x[i]), box.y + frame.y_scale.compute(y[i])]
            }"""
        )
    )
    page.get_by_text("1 of 4 deleted").wait_for()

    for count, city in enumerate(("Darmstadt", "Karlsruhe", "Wuerzburg"), 2):
        page.get_by_placeholder("type a name").press_sequentially(city)
        page.keyboard.press("Enter")
        page.get_by_text(f"{count} of 4 deleted").wait_for()
    tab.button("Ask the solver").press("Enter")
    says(tab, "a tie")
    for title in ("Why it is hard", "Try it"):
        page.keyboard.press("Enter")
        says(tab, title)
    page.get_by_label("Budget k").press("ArrowDown")
    page.get_by_text("4 of 5 deleted").wait_for()

    tab.press("Inside DLAS")
    says(tab, "One swap")
    assert page.url.endswith("?page=lessons&lesson=dlas")
    tab.button("Next").press("Enter")
    says(tab, "Worse, but accepted")
    page.keyboard.press("Enter")
    says(tab, "Too much worse")

    tab.press("Open in Explore")
    page.wait_for_url("**page=explore*network=germany50*seed=145*")
