package dev.tuplegraph.bench;

import java.util.Map;

/** Draws tuplegraph's lead over the fastest peer as SVG bars on a logarithmic axis. */
final class Chart {
  private static final int ROW = 22;
  private static final int PAR = 300;
  private static final double PIXELS_PER_DOUBLING = 55;

  private Chart() {}

  static String svg(Map<String, Double> leads) {
    int height = ROW * (leads.size() + 2);
    StringBuilder svg = new StringBuilder();
    svg.append("<svg xmlns='http://www.w3.org/2000/svg' width='720' height='%d'".formatted(height))
        .append(" font-family='sans-serif' font-size='13'>\n")
        .append("<rect width='100%' height='100%' fill='white'/>\n")
        .append("<text x='10' y='18'>Speed of tuplegraph over the fastest peer;")
        .append(" left of the line is a loss</text>\n");
    int y = ROW + 10;
    for (Map.Entry<String, Double> lead : leads.entrySet()) {
      // A long loss is cut short of the labels; its figure is beside it.
      int length =
          Math.max(-PAR / 2, (int) (PIXELS_PER_DOUBLING * Math.log(lead.getValue()) / Math.log(2)));
      svg.append("<text x='10' y='%d'>%s</text>".formatted(y + 13, lead.getKey()))
          .append("<rect x='%d' y='%d'".formatted(PAR + Math.min(0, length), y))
          .append(" width='%d' height='16'".formatted(Math.abs(length)))
          .append(" fill='%s'/>".formatted(length < 0 ? "#c0504d" : "#3b7ea1"))
          .append("<text x='%d' y='%d'>".formatted(PAR + Math.max(0, length) + 6, y + 13))
          .append(Comparison.rounded(lead.getValue(), 2))
          .append("x</text>\n");
      y += ROW;
    }
    return svg.append("<path d='M%d %d V%d' stroke='black'/>\n</svg>\n".formatted(PAR, ROW + 4, y))
        .toString();
  }
}
