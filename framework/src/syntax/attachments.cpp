#include "lmf/syntax/attachments.hpp"

#include <ranges>

namespace lmf::syntax {

std::vector<Transcripts::Lexeme>& Transcripts::of(const SourceFile& file) {
  for (auto& [known, lexemes] : std::views::reverse(files_)) {
    if (known == &file) return lexemes;
  }
  return files_.emplace_back(&file, std::vector<Lexeme>()).second;
}

}  // namespace lmf::syntax
