// Proof trees as LaTeX. Each goes through the macros of the preamble, so a paper can restyle them.
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include <algorithm>

#include "proofs.hpp"

namespace lmf::tools {
namespace {

constexpr const char* preamble = R"(\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath}
\usepackage{color}
% \step{RULE}{PREMISES}{CONCLUSION}, \failed likewise, and \shown{TREE}{CONCLUSION}
\newcommand{\rows}[1]{\begin{array}[b]{@{}c@{}}#1\end{array}}
\newcommand{\step}[3]{\rows{\rows{#2}\\\hline\rule{0pt}{2.3ex}#3}\,\raisebox{1.7ex}{\scriptsize\textsc{#1}}}
\newcommand{\failed}[3]{{\color{red}\step{#1 (fails)}{#2}{#3}}}
\newcommand{\shown}[2]{\rows{\mathcal{D}_{#1}\\#2}}
\setlength{\parindent}{0pt}
\begin{document}
\footnotesize
)";

/// For `\texttt`, whose font has all of ASCII.
std::string latex_of_character(std::string_view character) {
  static constexpr std::pair<std::string_view, const char*> symbols[] = {
      {"⊢", "$\\vdash$"},  {"Γ", "$\\Gamma$"}, {"∀", "$\\forall$"}, {"…", "$\\ldots$"},
      {"λ", "$\\lambda$"}, {"→", "$\\to$"},    {" ", "\\ "},        {"`", "\\symbol{18}"}};
  for (const auto& [known, command] : symbols) {
    if (character == known) return command;
  }
  if (character.size() > 1 || character[0] < ' ' || character[0] == '\x7f') return "$\\diamond$";
  const bool is_special = character.find_first_of("\\{}$&#^_~%") == 0;
  return is_special ? absl::StrCat("\\symbol{", int{character[0]}, "}") : std::string(character);
}

/// In rows of at most `room` characters.
std::string latex_of_text(std::string_view text, std::size_t room = proof_width) {
  std::vector<std::string> rows(1);
  for (std::size_t column = 0; !text.empty(); ++column) {
    const auto next =
        std::find_if(text.begin() + 1, text.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
    if (column >= room && (text[0] == ' ' || column >= room + 10)) {
      rows.emplace_back();
      column = 0;
    }
    rows.back() += latex_of_character({text.begin(), next});
    text = {next, text.end()};
  }
  const std::string joined = "\\texttt{" + absl::StrJoin(rows, "}\\\\\\texttt{") + "}";
  return rows.size() == 1 ? joined : "\\rows{" + joined + "}";
}

std::string latex_of(const Proof& proof, std::vector<std::string>& failures, std::size_t depth) {
  const std::string conclusion = latex_of_text(proof.judgment);
  const std::string indent = "\n" + std::string(2 * depth, ' ');
  if (!proof.reference.empty())
    return absl::StrCat(indent, "\\shown{", proof.reference.substr(1), "}{", conclusion, "}");
  std::string premises;
  std::size_t column = 0;
  for (const Proof& each : proof.premises) {
    const bool wraps = column > 0 && column + each.width > proof_width;
    if (column > 0) premises += wraps ? "\\\\[1ex]" : "\\qquad";
    column = (wraps ? 0 : column) + each.width + premise_gap;
    premises += latex_of(each, failures, depth + 1);
  }
  if (!proof.failure.empty()) failures.push_back(proof.failure);
  const bool is_plain = proof.rule.find_first_of("\\{}$&#^_~%`<>|") == std::string::npos;
  return absl::StrCat(indent, proof.failure.empty() ? "\\step{" : "\\failed{",
                      is_plain ? proof.rule : latex_of_text(proof.rule), "}{", premises, "}{",
                      conclusion, "}");
}

}  // namespace

std::string latex_for(const std::vector<Figure>& figures) {
  std::string document = preamble;
  for (const Figure& figure : figures) {
    absl::StrAppend(&document, "\n\\subsection*{", latex_of_text(figure.title, SIZE_MAX / 2),
                    ", under ", latex_of_text(figure.system, SIZE_MAX / 2), "}\n");
    for (const auto& [name, text] : figure.contexts)
      absl::StrAppend(&document, "$", latex_of_text(absl::StrCat(name, " = ", text)), "$\\par\n");
    for (const auto& [name, proof] : figure.trees) {
      std::vector<std::string> failures;
      absl::StrAppend(&document, "\\[",
                      name.empty() ? "" : "\\mathcal{D}_{" + name.substr(1) + "} = ",
                      latex_of(proof, failures, 1), "\n\\]\n");
      for (const std::string& each : failures)
        absl::StrAppend(&document, "{\\color{red}$", latex_of_text(each), "$}\\par\n");
    }
  }
  if (figures.empty()) document += "No derivation was recorded.\n";
  return document + "\\end{document}\n";
}

}  // namespace lmf::tools
