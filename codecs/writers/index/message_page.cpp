#include "codecs/writers/index/message_page.h"

#include <fmt/format.h>
#include <glib.h>

#include <algorithm>
#include <memory>

#include "codecs/writers/index/page.h"
#include "codecs/writers/index/typed_text.h"

namespace relicfs::index {
namespace {

// Of the pictures that are put into the page itself, because they are no files.
constexpr size_t kMostEmbeddedBytes = size_t{8} << 20U;

constexpr std::string_view kMessageRules =
    R"(article.card{padding:.4rem clamp(.7rem,3vw,1.5rem) 1.2rem}
nav>:first-child{margin-right:auto}
dl{display:grid;grid-template-columns:fit-content(35%) minmax(0,1fr);gap:.1rem .8rem;margin:.6rem 0;font-size:.92rem}dt{color:var(--soft)}dd{margin:0}
summary{padding:.3rem 0;font-size:.85rem;color:var(--soft);cursor:pointer}details dl{font-size:.8rem}
.passage{margin-top:.7rem;padding-top:1rem;border-top:1px solid var(--line)}
.formatted pre{font:inherit}
figure{margin:1rem 0 0}img{max-width:100%;max-height:80vh;background:#fff}
.parts li{padding:.55rem .9rem}.parts li+li{border-top:1px solid var(--line)}
)";

std::string write_step(std::string_view path, std::string_view relation, std::string_view text) {
  return path.empty()
             ? fmt::format(R"(<span class="off">{}</span>)", text)
             : fmt::format(R"(<a href="{}" rel="{}">{}</a>)", url_of(path), relation, text);
}

std::string url_in_list(const MessagePage& page) {
  return fmt::format("{}#{}", url_of(page.list_path), anchor_of_message(page.number));
}

std::string write_steps(const MessagePage& page) {
  return fmt::format("<nav aria-label=\"Messages\"><a href=\"{}\">Threads</a>{}{}</nav>\n",
                     url_in_list(page), write_step(page.previous_path, "prev", "‹ Previous"),
                     write_step(page.next_path, "next", "Next ›"));
}

std::string write_fields(const std::vector<Letter::Field>& fields, std::string_view left_out = {}) {
  std::string html = "<dl>\n";
  for (const Letter::Field& field : fields) {
    if (left_out.empty() || field.name != left_out) {
      html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", escaped(field.name), escaped(field.value));
    }
  }
  return html + "</dl>\n";
}

std::string write_passage(const Letter::Passage& passage) {
  if (passage.text.empty()) {
    return fmt::format("<div class=\"passage\"><b>Enclosed message</b>\n{}</div>\n",
                       write_fields(passage.enclosed));
  }
  const std::string text = write_typed_text(passage.text);
  if (passage.kind == Letter::Passage::Kind::kAlternative) {
    return fmt::format(
        "<details class=\"passage formatted\"><summary>The text of the formatted "
        "version</summary>\n"
        "{}</details>\n",
        text);
  }
  return fmt::format("<div class=\"passage{}\">{}</div>\n",
                     passage.kind == Letter::Passage::Kind::kTyped ? "" : " formatted", text);
}

std::string data_url(std::string_view type, std::string_view bytes) {
  const std::unique_ptr<char, decltype(&g_free)> encoded(
      g_base64_encode(reinterpret_cast<const guchar*>(bytes.data()), bytes.size()), g_free);
  return fmt::format("data:{};base64,{}", type, encoded.get());
}

std::string write_attached_pictures(const std::vector<MessagePage::Part>& parts) {
  std::string html;
  size_t room = kMostEmbeddedBytes;
  for (const MessagePage::Part& part : parts) {
    const std::string_view type = picture_type_of(part.name);
    const bool embedded = part.path.empty();
    if (type.empty() || part.bytes.empty() || (embedded && part.bytes.size() > room)) {
      continue;
    }
    room -= embedded ? part.bytes.size() : 0;
    html += fmt::format(
        "<figure><img src=\"{0}\" "
        "alt=\"{1}\"><figcaption><small>{1}</small></figcaption></figure>\n",
        embedded ? data_url(type, part.bytes) : url_of(part.path), escaped(part.name));
  }
  return html;
}

std::string write_article(const MessagePage& page, std::string_view title) {
  const Letter& letter = page.letter;
  std::string html = fmt::format(
      "<article class=\"card\">\n<h1 dir=\"auto\">{}</h1>\n{}"
      "<details><summary>The whole header</summary>\n{}</details>\n",
      escaped(title), write_fields(letter.main_fields, "Subject"), write_fields(letter.all_fields));
  for (const Letter::Passage& passage : letter.body) {
    html += write_passage(passage);
  }
  if (letter.body.empty()) {
    html += "<p class=\"passage soft\">This message has no text to show here.</p>\n";
  }
  if (letter.is_cut) {
    html += write_notice(fmt::format(
        "The message is too long for this page, which shows only its start. All of it is in {}.",
        page.eml_path.empty()
            ? "its .eml file, which the view “eml” shows"
            : fmt::format(R"(<a href="{}">its .eml file</a>)", url_of(page.eml_path))));
  }
  for (const std::string& warning : page.warnings) {
    html += write_notice("Warning: " + escaped(warning));
  }
  return html + write_attached_pictures(page.parts) + "</article>\n";
}

std::string write_part(const MessagePage::Part& part) {
  const std::string size = size_in_words(part.bytes.size());
  if (part.path.empty()) {
    return fmt::format("<li>{} <small>{}</small></li>\n", escaped(part.name), size);
  }
  const bool live = is_web_page(part.name);
  return fmt::format("<li><a href=\"{}\"{}>{}</a> <small>{}{}</small></li>\n", url_of(part.path),
                     live ? " download" : "", escaped(part.name), size,
                     live ? ", as it was sent: opening it may contact the internet" : "");
}

std::string write_parts(const std::vector<MessagePage::Part>& parts) {
  if (parts.empty()) {
    return {};
  }
  std::string html = "<h2>Parts and attachments</h2>\n<ul class=\"card parts\">\n";
  for (const MessagePage::Part& part : parts) {
    html += write_part(part);
  }
  html += "</ul>\n";
  if (parts.front().path.empty()) {
    html += "<p><small>Turn on the view “parts” to open them.</small></p>\n";
  }
  return html;
}

std::string write_surroundings(const MessagePage& page) {
  if (page.thread_size == 1) {
    return {};
  }
  std::string html = fmt::format("<h2>In this thread</h2>\n{}", write_message_list(page.thread));
  if (page.thread.size() < page.thread_size) {
    html += fmt::format("<p><a href=\"{}\">See all {}</a></p>\n", url_in_list(page),
                        counted(page.thread_size, "message"));
  }
  return html;
}

std::string write_footer(const MessagePage& page) {
  const std::string eml =
      page.eml_path.empty()
          ? ""
          : fmt::format(R"( <a href="{}">Open the .eml file</a> in a mail program.)",
                        url_of(page.eml_path));
  return fmt::format("<footer><p><small>Message {} of {} in {}.{}</small></p></footer>\n",
                     page.number, page.message_count, escaped(page.mailbox_title), eml);
}

}  // namespace

std::string write_message_page(const MessagePage& page) {
  const std::string& subject = page.letter.heading.subject;
  const std::string title = subject.empty() ? "(no subject)" : subject;
  return write_page(
      title, fmt::format("{}{}{}", kMessageRules, kTypedTextRules, kMessageListRules),
      fmt::format("{}<main>\n{}{}{}</main>\n{}", write_steps(page), write_article(page, title),
                  write_parts(page.parts), write_surroundings(page), write_footer(page)));
}

std::string first_words_of(const Letter& letter) {
  const auto first = std::ranges::find_if(
      letter.body, [](const Letter::Passage& passage) { return !passage.text.empty(); });
  return first == letter.body.end() ? "" : first_words_of(first->text);
}

}  // namespace relicfs::index
