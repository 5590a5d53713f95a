package org.boxcup.cli.report;

import java.util.List;
import org.boxcup.cli.study.NamedRelaxation;
import org.boxcup.relax.Relaxation;

/**
 * A colour for each built-in relaxation, all but indigo and brown from Okabe and Ito's
 * colour-blind-safe set. Five from Paul Tol's sets serve what a study names itself, and neutral
 * ones all else.
 */
enum Palette {
  BLACK(0x000000),
  BLUE(0x0072B2),
  ORANGE(0xE69F00),
  VERMILION(0xD55E00),
  PURPLE(0xCC79A7),
  GREEN(0x009E73),
  SKY(0x56B4E9),
  INDIGO(0x5B2A86),
  BROWN(0x7A4A00),
  MAGENTA(0xEE3377),
  OLIVE(0x999933),
  TEAL(0x44AA99),
  WINE(0x882255),
  FOREST(0x117733),
  /** Stands for a colour that no other series has, which the figure chooses. */
  ANY(0),
  DARK_GREY(0x303030),
  GREY(0x686868),
  LIGHT_GREY(0x9C9C9C),
  PALE_GREY(0xC8C8C8);

  private final int rgb;

  Palette(int rgb) {
    this.rgb = rgb;
  }

  int rgb() {
    return rgb;
  }

  /** For choices other than relaxations, by their position. */
  static Palette of(int position) {
    List<Palette> shades = List.of(PALE_GREY, GREY, BLACK);
    return shades.get(position % shades.size());
  }

  /** In the order in which a figure gives them out. */
  static List<Palette> spare() {
    return List.of(
        MAGENTA, OLIVE, TEAL, INDIGO, ORANGE, SKY, WINE, FOREST, BLUE, VERMILION, BROWN, PURPLE,
        GREEN, GREY);
  }

  static Palette of(NamedRelaxation relaxation) {
    return relaxation.isOwn() ? ANY : of(relaxation.base());
  }

  static Palette of(Relaxation relaxation) {
    return switch (relaxation) {
      case HULL -> BLACK;
      case BEST -> BLUE;
      case MIDDLE -> ORANGE;
      case WORST -> VERMILION;
      case AS_WRITTEN -> PURPLE;
      case LINKED -> GREEN;
      case HYBRID -> SKY;
      case RLT -> INDIGO;
      case TUNED -> BROWN;
      case ENVELOPE -> FOREST;
    };
  }
}
