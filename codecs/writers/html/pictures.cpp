#include "codecs/writers/html/pictures.h"

#include <glib.h>

#include <algorithm>

#include "codecs/writers/html/url.h"

namespace relicfs::html {
namespace {

constexpr double kPointsPerCssPixel = 0.75;

void append_data_url(std::string& out, std::string_view png) {
  out += "data:image/png;base64,";
  size_t end = out.size();
  // The room that g_base64_encode_step and g_base64_encode_close ask for.
  out.resize(end + (((png.size() / 3) + 1) * 4) + 4 + 5);
  int state = 0;
  int saved = 0;
  end += g_base64_encode_step(reinterpret_cast<const guchar*>(png.data()), png.size(), FALSE,
                              &out[end], &state, &saved);
  end += g_base64_encode_close(FALSE, &out[end], &state, &saved);
  out.resize(end);
}

std::string_view size_class(Canvas& canvas, const PictureUse& use) {
  const Image& image = canvas.document.pictures[use.picture].image;
  const bool is_sized = use.width > 0 && use.height > 0;
  const auto natural = [](size_t pixels) {
    return static_cast<double>(pixels) * kPointsPerCssPixel;
  };
  double width = is_sized ? use.width : natural(image.width * image.repeat_x);
  double height = is_sized ? use.height : natural(image.height * image.repeat_y);
  const double excess = std::max({1.0, width / kLongestLength, height / kLongestLength});
  width = bounded(width / excess, 0.5, kLongestLength);
  height = bounded(height / excess, 0.5, kLongestLength);
  std::string ratio;
  append_number(ratio, width);
  ratio += '/';
  append_number(ratio, height);
  return canvas.sheet.class_for(Declarations().across("width", width).set("aspect-ratio", ratio));
}

// Every use after the first shares one copy in the style sheet.
std::string_view repeat_class(Canvas& canvas, size_t picture) {
  std::string_view& name = canvas.picture_classes[picture];
  if (name.empty()) {
    std::string value = "url(";
    append_data_url(value, canvas.surroundings.picture_png(picture));
    name = canvas.sheet.class_for(Declarations().set("background", value + ") 0 0/100% 100%"));
  }
  return name;
}

}  // namespace

void write_picture(Canvas& canvas, const PictureUse& use) {
  if (use.picture >= canvas.document.pictures.size()) {
    return;
  }
  const std::string_view size = size_class(canvas, use);
  if (canvas.pictures_shown[use.picture]) {
    canvas.markup("<span role=img aria-label=\"Repeated picture\" class=\"px ", size, ' ',
                  repeat_class(canvas, use.picture), "\"></span>");
    return;
  }
  canvas.pictures_shown[use.picture] = true;
  const Picture& picture = canvas.document.pictures[use.picture];
  canvas.markup("<img class=\"px ", size, "\" alt=\"");
  canvas.text(picture.caption.empty() ? "Picture " + std::to_string(use.picture + 1)
                                      : picture.caption);
  canvas.markup("\" src=\"");
  append_data_url(canvas.body, canvas.surroundings.picture_png(use.picture));
  canvas.markup("\">");
}

void write_linked_picture(Canvas& canvas, size_t link) {
  if (link >= canvas.document.links.size() || !canvas.afford(canvas.document.links[link].target)) {
    return;
  }
  const Link& picture = canvas.document.links[link];
  if (const auto source = picture_url(picture)) {
    canvas.loads_pictures = true;
    canvas.markup("<p><img src=\"");
    canvas.text(*source);
    canvas.markup("\" alt=\"");
    canvas.text(picture.target);
    canvas.markup("\"></p>");
  } else if (const auto url = link_url(picture)) {
    canvas.markup("<p><a href=\"");
    canvas.text(*url);
    canvas.markup("\">");
    canvas.text(picture.target);
    canvas.markup("</a></p>");
  } else {
    canvas.markup("<p>");
    canvas.text(picture.target);
    canvas.markup("</p>");
  }
}

void write_frame(Canvas& canvas, size_t index) {
  if (index >= canvas.document.frames.size()) {
    return;
  }
  const std::string number = std::to_string(index + 1);
  if (canvas.frames_shown[index]) {
    canvas.markup("<p class=aside><a href=\"#frame-", number, "\">Frame ", number, "</a></p>\n");
    return;
  }
  canvas.frames_shown[index] = true;
  const Frame& frame = canvas.document.frames[index];
  canvas.markup("<figure id=frame-", number, '>');
  if (frame.image) {
    canvas.markup("<img alt=\"Frame ", number, "\" src=\"");
    append_data_url(canvas.body, canvas.surroundings.frame_png(index));
    canvas.markup("\"><details><summary>Text of this frame</summary>");
  }
  canvas.markup("<pre>\n");
  canvas.text(frame.text);
  canvas.markup("</pre>", frame.image ? "</details>" : "", "</figure>\n");
}

void write_remaining_pictures(Canvas& canvas) {
  for (size_t index = 0; index < canvas.document.pictures.size(); ++index) {
    if (canvas.pictures_shown[index]) {
      continue;
    }
    canvas.has_structure = true;
    canvas.markup("<figure>");
    write_picture(canvas, {.picture = index});
    canvas.markup("<figcaption class=aside>");
    const std::string& caption = canvas.document.pictures[index].caption;
    canvas.text(caption.empty() ? "Stored in the file, but not placed in the text" : caption);
    canvas.markup("</figcaption></figure>\n");
  }
}

}  // namespace relicfs::html
