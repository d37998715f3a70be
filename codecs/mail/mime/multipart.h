#pragma once

#include <optional>
#include <string_view>

namespace relicfs::mail {

// How every boundary line begins, and every rule between the articles of a digest.
constexpr std::string_view kTwoHyphens = "--";

// Goes through the parts of a multipart body.
class MultipartBody {
 public:
  MultipartBody(std::string_view body, std::string_view boundary);

  std::string_view preamble() const { return preamble_; }
  bool has_next() const { return has_next_; }
  // A part's header and content.
  std::string_view next();

  // These two hold once there is no next part.
  bool was_closed() const { return closed_; }
  std::string_view epilogue() const { return rest_; }

 private:
  std::string_view take_to_boundary();

  std::string_view boundary_;
  std::string_view rest_;
  std::string_view preamble_;
  bool has_next_ = false;
  bool closed_ = false;
  // The last boundary line came right after another, so there is no part between them.
  bool follows_boundary_ = false;
};

// The boundary that a body's own lines show, as a piece of `body`. List servers removed the
// Content-Type that named it.
std::optional<std::string_view> find_shown_boundary(std::string_view body);

}  // namespace relicfs::mail
