from bot.slack.manifest import manifest


async def run_step(user, name, **inputs):
    await user.event(
        type="function_executed",
        function={"callback_id": name},
        function_execution_id="Fx1",
        inputs=inputs,
    )


def test_steps_are_behind_their_flag(rulebook):
    assert "functions" not in manifest(rulebook, "en")
    steps = manifest(rulebook, "en", workflows=True)["functions"]
    assert {"term_ftth", "price_cable", "surcharge_gresten"} <= set(steps)


async def test_a_step_gives_the_outputs_that_it_declares(user, slack, rulebook):
    await run_step(user, "surcharge_gresten", units="6", kept=2)
    outputs = slack.called("functions.completeSuccess")[0]["outputs"]
    declared = manifest(rulebook, "en", workflows=True)["functions"]["surcharge_gresten"]
    assert outputs["surcharge"] == "466.67"
    assert set(outputs) <= set(declared["output_parameters"])


async def test_bad_input_fails_the_step_with_its_cause(user, slack):
    await run_step(user, "term_ftth", start="30.2.2025")
    assert "no such day" in slack.called("functions.completeError")[0]["error"]


async def test_a_step_ends_despite_passing_faults(user, slack):
    slack.fail("functions.completeSuccess", "429", "503")
    await run_step(user, "surcharge_gresten", units="6", kept=2)
    assert len(slack.called("functions.completeSuccess")) == 3
