// matrix_test [CELL...]: compiles the standard library's headers and the examples in each of the
// named ways, or in all. docs/tested-compilers.md describes them.
#include <algorithm>
#include <filesystem>
#include <iostream>
#include <set>

#include "headers.hpp"

namespace {

using namespace lmf::testing;

enum class Use : std::uint8_t { Included, Precompiled, Imported, AfterMacros, Cuda };

struct Cell {
  std::string name;
  /// The compiler and its flags.
  std::string command;
  Use use = Use::Included;
  /// For `AfterMacros`, the headers that come first.
  Words headers = {};
};

void add_cells_of(const std::string& compiler, std::vector<Cell>& cells) {
  const bool is_clang = compiler.starts_with("clang");
  const auto add = [&](const char* name, const std::string& flags, Use use = Use::Included) {
    cells.push_back({compiler + "." + name, compiler + " " + flags, use});
  };
  for (const char* dialect : {"c++17", "gnu++17", "c++20", "gnu++20", "c++2b", "gnu++2b"})
    add(dialect, std::string("-std=").append(dialect));
  add("sanitizers", "-std=c++17 -O1 -fsanitize=address,undefined -fno-delete-null-pointer-checks");
  add("thread-sanitizer", "-std=c++17 -fsanitize=thread -fPIC -fmerge-all-constants");
  add("embedded", "-std=c++17 -Os -fno-exceptions -fno-rtti -funsigned-char -fshort-enums");
  const std::string warnings =
      "-Wconversion -Wsign-conversion -Wold-style-cast -Wcast-qual -Wundef -Wfloat-equal "
      "-Wzero-as-null-pointer-constant -Wextra-semi ";
  add("warnings",
      "-std=c++17 " + warnings + (is_clang ? "-Wcomma" : "-Wuseless-cast -Wlogical-op"));
  add("32-bit", "-std=c++17 -m32 -Wconversion -Wsign-conversion");
  add("precompiled", "-std=c++17", Use::Precompiled);
  // Clang 14 hides from an importer every class of a module's global fragment, lmf's or not.
  if (compiler != "clang++-14")
    add("module", is_clang ? "-std=c++20" : "-std=c++20 -fmodules-ts", Use::Imported);
  // Microsoft's own standard library is not to be had, so this reads the host's.
  if (is_clang) {
    add("msvc-mode",
        "-std=gnu++17 -fms-extensions -fms-compatibility -fms-compatibility-version=19.33 "
        "-fdelayed-template-parsing -fgnuc-version=4.2.1 -D_MSC_VER=1933");
  }
}

/// `./dev matrix` gets these compilers from conda-forge.
void add_newest_cells(std::vector<Cell>& cells) {
  for (const std::string standard : {"c++17", "c++20", "c++23", "c++26"}) {
    cells.push_back({"g++-16." + standard, "g++-16 -std=" + standard});
    cells.push_back({"clang++-23." + standard, "clang++-23 -std=" + standard});
  }
  cells.push_back({"g++-16.module", "g++-16 -std=c++26 -fmodules", Use::Imported});
  cells.push_back({"clang++-23.module", "clang++-23 -std=c++26", Use::Imported});
  cells.push_back({"clang++-23.libc++", "clang++-23 -std=c++20 -stdlib=libc++"});
  for (const std::string standard : {"c++17", "c++20"})
    cells.push_back({"nvcc." + standard, "nvcc -x cu -std=" + standard, Use::Cuda});
}

std::vector<Cell> all_cells() {
  std::vector<Cell> cells;
  for (const char* compiler : {"g++-11", "g++-12", "clang++-14", "clang++-19", "clang++-22"})
    add_cells_of(compiler, cells);
  add_newest_cells(cells);
  cells.push_back({"macros.c-library",
                   "g++-12 -std=gnu++17",
                   Use::AfterMacros,
                   {project_path("tests/templates/matrix/c_library.hpp")}});
  cells.push_back({"macros.x11",
                   "clang++-19 -std=gnu++17",
                   Use::AfterMacros,
                   {"X11/Xlib.h", "X11/Xutil.h", "X11/Xatom.h", "X11/Xproto.h", "X11/keysym.h"}});
  cells.push_back({"macros.windows",
                   "x86_64-w64-mingw32-g++-win32 -std=gnu++17",
                   Use::AfterMacros,
                   {"windows.h", "windowsx.h", "tchar.h"}});
  cells.push_back({"msvc-branches",
                   "clang++-19 -std=c++17 -fms-extensions",
                   Use::AfterMacros,
                   {project_path("tests/templates/matrix/as_msvc.hpp")}});
  return cells;
}

/// The files that the cells compile, and the headers generated for them.
class Sources {
 public:
  Sources() {
    for (const char* folder : {"examples/demo", "examples/library", "examples/montuno"}) {
      for (const auto& entry : std::filesystem::directory_iterator(project_path(folder))) {
        if (entry.path().extension() == ".cpp") examples_.push_back(entry.path());
      }
    }
  }

  bool generate() const {
    return std::ranges::all_of(examples_ + Words{library_}, [&](const std::string& path) {
      return succeeded(generate_headers(path, scratch_));
    });
  }

  bool pass(const Cell& cell) const {
    const Words strict = cell.use == Use::Cuda
                             ? Words{"-Werror", "all-warnings", "--ftemplate-depth=400"}
                             : Words{"-Wall",    "-Wextra", "-Wpedantic",
                                     "-Wshadow", "-Werror", "-ftemplate-depth=400"};
    const Words compiler = split(cell.command, ' ') + strict + Words{"-I", scratch_.path()};
    switch (cell.use) {
      case Use::Cuda:
      case Use::Included:
        return compile(compiler, write("use.cpp", include(library_) + check)) &&
               std::ranges::all_of(
                   examples_, [&](const std::string& path) { return compile(compiler, path); });
      case Use::Precompiled: return pass_precompiled(compiler);
      case Use::Imported: return pass_imported(compiler);
      case Use::AfterMacros: break;
    }
    std::string first;
    for (const std::string& header : cell.headers) first += include(header);
    const std::string use = write("use.cpp", first + include(library_) + check);
    return compile(compiler, use) && keeps_macros(compiler, write("first.cpp", first), use);
  }

 private:
  static constexpr const char* check = "static_assert(LibraryChecks<char>::hold);\n";

  static std::string include(const std::string& path) { return "#include \"" + path + "\"\n"; }
  static bool is_clang(const Words& compiler) { return compiler[0].starts_with("clang"); }

  static bool succeeded(const Outcome& outcome) {
    constexpr std::size_t longest_report = 6000;
    if (outcome.status != 0) std::cerr << outcome.err.substr(0, longest_report) << "\n";
    return outcome.status == 0;
  }

  std::string write(const std::string& name, const std::string& text) const {
    return scratch_.write(name, text);
  }

  bool compile(const Words& compiler, const std::string& path,
               const std::string& output = "out.o") const {
    return succeeded(run_program(compiler + Words{"-c", path, "-o", scratch_.path(output)}));
  }

  bool pass_precompiled(const Words& compiler) const {
    const std::string header = write("all.hpp", include(library_));
    if (!compile(compiler, header, "all.hpp.gch")) return false;
    // g++ would read the text if it could not use what it precompiled.
    if (!is_clang(compiler)) write("all.hpp", "#error the precompiled header was not used\n");
    const Words user = compiler + (is_clang(compiler) ? Words{"-include-pch", header + ".gch"}
                                                      : Words{"-include", header});
    return std::ranges::all_of(Words{write("use.cpp", check)} + examples_,
                               [&](const std::string& path) { return compile(user, path); });
  }

  bool pass_imported(const Words& compiler) const {
    const std::string unit =
        write("checks.cppm", "module;\n" + include(library_) +
                                 "export module checks;\n"
                                 "export template <class Char>\n"
                                 "constexpr bool hold = LibraryChecks<Char>::hold;\n");
    const std::string use = write("use.cpp", "import checks;\nstatic_assert(hold<char>);\n");
    const std::string compiled = scratch_.path("checks.pcm");
    if (is_clang(compiler)) {
      return succeeded(run_program(compiler + Words{"--precompile", unit, "-o", compiled})) &&
             compile(compiler + Words{"-fprebuilt-module-path=" + scratch_.path()}, use);
    }
    const Words mapped =
        compiler + Words{"-fmodule-mapper=" + write("map", "checks " + compiled + "\n"), "-xc++"};
    return compile(mapped, unit) && compile(mapped, use);
  }

  /// Whether each macro that `first` defines is still the same at the end of `whole`.
  static bool keeps_macros(const Words& compiler, const std::string& first,
                           const std::string& whole) {
    const auto macros_of = [&](const std::string& path) {
      return split(run_program(compiler + Words{"-E", "-dM", path}).out, '\n');
    };
    const Words before = macros_of(first);
    const Words after = macros_of(whole);
    const std::set<std::string> kept(after.begin(), after.end());
    return !before.empty() && std::ranges::all_of(before, [&](const std::string& macro) {
      if (!kept.contains(macro)) std::cerr << "lost: " << macro << "\n";
      return kept.contains(macro);
    });
  }

  Scratch scratch_;
  std::string library_ = project_path("tests/templates/matrix/library.hpp");
  Words examples_;
};

}  // namespace

int main(int argc, char** argv) {
  const std::vector<Cell> cells = all_cells();
  Words names(argv + 1, argv + argc);
  if (names.empty()) std::ranges::transform(cells, std::back_inserter(names), &Cell::name);
  const Sources sources;
  if (!sources.generate()) return 1;
  int failed = 0;
  for (const std::string& name : names) {
    const auto cell = std::ranges::find(cells, name, &Cell::name);
    const bool passes = cell != cells.end() && sources.pass(*cell);
    std::cout << name
              << (cell == cells.end() ? ": no such cell"
                  : passes            ? ": ok"
                                      : ": FAILED")
              << "\n"
              << std::flush;
    failed += passes ? 0 : 1;
  }
  std::cout << std::ssize(names) - failed << " passed, " << failed << " failed\n";
  return failed == 0 ? 0 : 1;
}
