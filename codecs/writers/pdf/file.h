#pragma once

#include <memory>
#include <string>
#include <string_view>

class QPDF;

namespace relicfs::pdf {

// The objects of one PDF, and the only user of libqpdf. Files share nothing, so each thread may
// write its own.
//
// A dictionary is given as its entries, without the brackets. An object is known by the text that
// refers to it, which ends in a blank.
class File {
 public:
  File();
  ~File();

  std::string add(std::string_view entries);
  std::string add_stream(std::string_view entries, const std::string& data);

  // A dictionary that others refer to before its entries are known.
  std::string reserve() { return add(""); }
  void fill(const std::string& reserved, std::string_view entries);

  std::string finish(std::string_view catalog, std::string_view information);

 private:
  std::unique_ptr<QPDF> objects_;
};

}  // namespace relicfs::pdf
