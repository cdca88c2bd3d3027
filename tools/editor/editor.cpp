// Lines from a terminal, with editing, history and completion.
#include <histedit.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdlib>

#include "repl/line_source.hpp"

namespace lmf::repl {
namespace {

class Editor : public LineSource {
 public:
  explicit Editor(Completer complete) : complete_(std::move(complete)) {
    constexpr int lines_kept = 1000;
    // In the plain C locale libedit drops what is not ASCII, and source is UTF-8 whatever the
    // locale.
    const char* locale = std::setlocale(LC_CTYPE, "");
    if (!locale || std::string_view(locale) == "C") (void)std::setlocale(LC_CTYPE, "C.UTF-8");
    editor_ = el_init("lmf", stdin, stdout, stderr);
    history(history_, &event_, H_SETSIZE, lines_kept);
    history(history_, &event_, H_SETUNIQUE, 1);
    if (const char* home = std::getenv("HOME")) history_path_ = std::string(home) + "/.lmf_history";
    history(history_, &event_, H_LOAD, history_path_.c_str());

    el_set(editor_, EL_CLIENTDATA, this);
    // So that it hands the terminal back on Ctrl-Z, takes it again on `fg`, and follows a resize.
    el_set(editor_, EL_SIGNAL, 1);
    el_set(editor_, EL_EDITOR, "emacs");
    el_set(editor_, EL_HIST, history, history_);
    el_set(editor_, EL_PROMPT, +[](EditLine* editor) { return of(editor).prompt_.data(); });
    el_set(
        editor_, EL_ADDFN, "lmf-complete", "Complete a name",
        +[](EditLine* editor, int /*key*/) -> unsigned char { return of(editor).complete(); });
    el_set(editor_, EL_BIND, "^I", "lmf-complete", nullptr);
    el_source(editor_, nullptr);
  }

  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;

  ~Editor() override {
    el_end(editor_);
    history_end(history_);
  }

  std::optional<std::string> read(const std::string& prompt) override {
    prompt_ = prompt;
    // libedit would show the prompt first, and a Ctrl-D typed right then would arrive as a NUL.
    el_set(editor_, EL_PREP_TERM, 1);
    int count = 0;
    errno = 0;
    const char* typed = el_gets(editor_, &count);
    if (!typed) {
      const bool interrupted = errno == EINTR;
      (void)std::fputs("\n", stdout);
      if (interrupted) throw LineDropped();
      return std::nullopt;
    }
    std::string line = typed;
    if (line.ends_with('\n')) line.pop_back();
    if (line.find_first_not_of(' ') != std::string::npos) {
      history(history_, &event_, H_ENTER, line.c_str());
      history(history_, &event_, H_SAVE, history_path_.c_str());
    }
    return line;
  }

 private:
  static Editor& of(EditLine* editor) {
    void* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return *static_cast<Editor*>(self);
  }

  /// Adds what all the choices share, and where that is nothing, shows them.
  unsigned char complete() {
    const LineInfo& info = *el_line(editor_);
    const std::string line(info.buffer, info.cursor);
    const std::vector<std::string> choices = complete_(line);
    if (choices.empty()) return CC_ERROR;
    std::string shared = choices[0];
    for (const std::string& choice : choices) {
      shared.erase(std::mismatch(shared.begin(), shared.end(), choice.begin(), choice.end()).first,
                   shared.end());
    }
    if (shared.size() > line.size()) {
      el_insertstr(editor_, shared.c_str() + line.size());
      return CC_REFRESH;
    }
    std::string shown = "\n";
    for (const std::string& choice : choices)
      shown += choice.substr(line.find_last_of(" (") + 1) + " ";
    (void)std::puts(shown.c_str());
    return CC_REDISPLAY;
  }

  Completer complete_;
  EditLine* editor_;
  History* history_ = history_init();
  HistEvent event_{};
  std::string history_path_;
  std::string prompt_;
};

}  // namespace

LineSource* lmf_open_editor(const Completer& complete) { return new Editor(complete); }

}  // namespace lmf::repl
