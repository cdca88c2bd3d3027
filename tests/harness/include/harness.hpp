#pragma once

#include <string>
#include <vector>

namespace lmf::testing {

struct Outcome {
  /// The exit status, or 128 plus the signal that ended the process.
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs `lmf` in this process, with `input` as its standard input.
Outcome run_lmf(const std::vector<std::string>& arguments, const std::string& input = "");

/// Runs a program found on PATH, without a shell. The status is 127 if there is none.
Outcome run_program(const std::vector<std::string>& command);

/// The absolute path of a file of the project.
std::string project_path(const std::string& relative);

std::string read_file(const std::string& path);

/// A new folder that is removed with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(const std::string& name = "") const { return folder_ + "/" + name; }
  /// Makes the folders on the way, and returns the file's path.
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::string folder_;
};

}  // namespace lmf::testing
