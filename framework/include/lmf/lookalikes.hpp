// Characters that get into source text by way of word processors and web pages.
#pragma once

#include "lmf/context.hpp"

namespace lmf {

/// Reports that the character which `text` starts with is unexpected, by name if it is a lookalike.
Diagnostic& report_character(std::string_view text, Span span, Diagnostics& diagnostics,
                             Fault fault = Fault::Program);

/// `yaml`, or a copy of it in which non-breaking spaces and tabs outside strings are plain spaces.
const SourceFile& with_plain_spaces(const SourceFile& yaml, Sources& sources);

/// Reports the first lookalike that stands where YAML's own punctuation would. YAML takes it for
/// text, and so complains of something else.
void report_lookalike_in_yaml(const SourceFile& yaml, Diagnostics& diagnostics);

}  // namespace lmf
