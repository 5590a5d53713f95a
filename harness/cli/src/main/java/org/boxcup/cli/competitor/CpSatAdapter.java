package org.boxcup.cli.competitor;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.cli.process.Programs;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.search.TightBounds;

/**
 * OR-Tools' CP-SAT, which {@link CpSatMain} runs in a process of its own. Options are its
 * parameters.
 */
final class CpSatAdapter implements Adapter {
  /** CP-SAT cuts every range at its parameter mip_max_bound, which has this default. */
  private static final double DEFAULT_RANGE = 1e7;

  /** Beyond this, doubles lack some whole numbers. */
  private static final double LARGEST_RANGE = 0x1p53;

  @Override
  public List<String> program() {
    return Programs.childJvm(CpSatMain.class.getName());
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public Call prepare(Request request) throws IOException {
    Program model = request.polynomial();
    if (model.terms().allMatch(term -> term.degree() == 1)
        && model.variables().stream().allMatch(Variable::isInteger)) {
      return call(
          request,
          model.variables().stream().allMatch(variable -> variable.bounds().isFinite())
              ? model
              : TightBounds.of(model, request.timeLimit(), () -> false).orElse(model));
    }
    BinaryEncoding encoding = new BinaryEncoding(model);
    Call call = call(request, LinearBits.of(model, encoding));
    return new Call(
        call.arguments(),
        outcome -> encoding.restored(call.reading().read(outcome), encoding.objective(), 0));
  }

  private static Call call(Request request, Program linear) throws IOException {
    double range = DEFAULT_RANGE;
    for (Variable variable : linear.variables()) {
      range = Math.max(range, variable.bounds().magnitude());
      if (range > LARGEST_RANGE) {
        throw new InputException(
            "CP-SAT would cut the range of "
                + variable.name()
                + ", and answer for another model; give that variable bounds within 2^53");
      }
    }
    WrittenModel model = WrittenModel.linear(linear, request.file("model.mps"));
    String parameters =
        request
            .options(
                Map.of(
                    "num_workers",
                    request.coresText(),
                    "mip_max_bound",
                    Numbers.stable(range),
                    "relative_gap_limit",
                    Numbers.stable(request.gap()),
                    "absolute_gap_limit",
                    "0"))
            .stream()
            .map(option -> option.name() + ":" + option.value())
            .collect(Collectors.joining(" "));
    return new Call(
        List.of("model.mps", "point.sol", request.secondsText(), parameters),
        outcome ->
            model
                .restored(
                    CommandAdapter.read(outcome, model, request.file("point.sol"))
                        .with(
                            new Log(outcome.output()).improvements("^\\x23\\d+ +#s best:#", true)))
                .heldToGap(request.gap()));
  }
}
