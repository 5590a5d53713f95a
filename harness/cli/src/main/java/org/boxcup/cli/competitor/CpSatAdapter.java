package org.boxcup.cli.competitor;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.boxcup.cli.process.Programs;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;

/**
 * OR-Tools' CP-SAT, which {@link CpSatMain} runs in a process of its own. Options are its
 * parameters.
 */
final class CpSatAdapter implements Adapter {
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
    Program model = request.model();
    if (model.terms().allMatch(term -> term.degree() == 1)
        && model.variables().stream().allMatch(Variable::isInteger)) {
      return call(request, model);
    }
    BinaryEncoding encoding = new BinaryEncoding(model);
    Call call = call(request, LinearBits.of(model, encoding));
    return new Call(
        call.arguments(),
        outcome -> encoding.restored(call.reading().read(outcome), encoding.objective(), 0));
  }

  private static Call call(Request request, Program linear) throws IOException {
    WrittenModel model = WrittenModel.linear(linear, request.file("model.mps"));
    String parameters =
        request
            .options(
                Map.of(
                    "num_workers",
                    "1",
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
