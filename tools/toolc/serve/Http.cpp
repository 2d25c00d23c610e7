#include "tools/toolc/serve/Http.h"

#include "runtime/support/JsonWriter.h"

#include <algorithm>
#include <ctime>
#include <list>
#include <sys/resource.h>
// Boost 1.74 uses this without including it.
#include <utility>

#define BOOST_BEAST_USE_STD_STRING_VIEW
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http.hpp>

namespace asio = boost::asio;
namespace http = boost::beast::http;
using asio::ip::tcp;
using boost::system::error_code;
using namespace std::chrono_literals;

namespace toolc::serve {

Reply errorReply(unsigned status, std::string_view error,
                 std::string_view message) {
  Reply reply{status};
  JsonWriter json(reply.body);
  json.object([&] {
    json.key("error").string(error);
    json.key("message").string(message);
  });
  return reply;
}

namespace {
constexpr size_t bodyLimit = 1 << 20, headerLimit = 20 << 10;
/// What is held unparsed, which bounds a chunk's size line and the trailers.
constexpr size_t bufferLimit = 32 << 10;
/// How long a client may stay silent, take over one request, and delay a stop.
constexpr auto idleTime = 60s, requestTime = 30s, stopTime = 10s;
using Clock = std::chrono::steady_clock;

using Header = http::request_header<>;

/// Why RFC 9112 has a server refuse a request that the parser took, if it does.
std::optional<Reply> refuse(const Header &request) {
  auto bad = [](std::string_view why) {
    return errorReply(400, "bad_request", why);
  };
  size_t hosts = request.count(http::field::host);
  std::string_view host = request[http::field::host];
  if (hosts > 1 || (hosts == 0 && request.version() >= 11) ||
      host.find_first_of(" \t/\\@?#\"<>^`{|}") != std::string_view::npos)
    return bad("a request needs one valid `Host` header");

  auto [first, last] = request.equal_range(http::field::transfer_encoding);
  if (first == last)
    return std::nullopt;
  std::string all;
  for (; first != last; ++first)
    all += concat(first->value(), ',');
  std::vector<std::string> codings;
  for (std::string_view rest = all; !rest.empty();
       rest.remove_prefix(rest.find(',') + 1))
    if (auto coding = trim(rest.substr(0, rest.find(','))); !coding.empty())
      codings.push_back(toLowerAscii(coding));
  if (request.version() < 11 || request.count(http::field::content_length) > 0)
    return bad("`Transfer-Encoding` needs HTTP/1.1, and no `Content-Length`");
  if (std::ranges::count(codings, "chunked") != 1 ||
      codings.back() != "chunked")
    return bad("`Transfer-Encoding` must end in `chunked`, once");
  if (codings.size() > 1)
    return errorReply(501, "not_implemented",
                      "the only transfer coding is `chunked`");
  return std::nullopt;
}

/// The reply to a request that could not be read, unless its sender has gone.
std::optional<Reply> explain(error_code error) {
  if (error == http::error::body_limit)
    return errorReply(413, "payload_too_large",
                      "the body passes the limit of 1 MiB");
  if (error == http::error::header_limit)
    return errorReply(431, "headers_too_large",
                      "the headers pass the limit of 20 KiB");
  if (error == http::error::buffer_overflow)
    return errorReply(400, "bad_request",
                      "a chunk's size line, or the trailers, pass the limit of "
                      "32 KiB");
  if (error.category() != make_error_code(http::error::bad_method).category())
    return std::nullopt;
  return errorReply(400, "bad_request",
                    "this is not valid HTTP: " + error.message());
}

/// A proxy's client sends the whole URL.
std::string_view pathOf(std::string_view target) {
  target = target.substr(0, target.find('?'));
  for (std::string_view scheme : {"http://", "https://"}) {
    if (!boost::beast::iequals(target.substr(0, scheme.size()), scheme))
      continue;
    size_t start = target.find('/', scheme.size());
    return start == std::string_view::npos ? "/" : target.substr(start);
  }
  return target;
}

std::string_view queryOf(std::string_view target) {
  size_t mark = target.find('?');
  return mark == std::string_view::npos ? "" : target.substr(mark + 1);
}

/// Now, as a `Date` header has it.
std::string_view currentDate() {
  static std::time_t written = 0;
  static char text[32];
  if (std::time_t now = std::time(nullptr);
      std::exchange(written, now) != now) {
    std::tm parts{};
    std::strftime(text, sizeof text, "%a, %d %b %Y %H:%M:%S GMT",
                  gmtime_r(&now, &parts));
  }
  return text;
}

class Connection;

struct Shared {
  const HttpOptions &options;
  /// The one that began a request longest ago comes first.
  std::list<Connection *> connections;
  bool isStopping = false;
};

class Connection : public std::enable_shared_from_this<Connection> {
public:
  Connection(tcp::socket socket, Shared &shared)
      : socket(std::move(socket)), shared(shared),
        place(shared.connections.insert(shared.connections.end(), this)) {}
  Connection(const Connection &) = delete;
  ~Connection() { shared.connections.erase(place); }

  void start() {
    parser.emplace().body_limit(bodyLimit);
    parser->header_limit(headerLimit);
    deadline = Clock::now() + idleTime;
    isIdle = true;
    onFirstBytes({}, 0);
  }

  /// Whatever is pending then fails, which ends the connection.
  void close() {
    error_code ignored;
    socket.close(ignored); // NOLINT(bugprone-unused-return-value)
    shared.connections.splice(shared.connections.end(), shared.connections,
                              place);
  }

  bool hasRequest() const {
    error_code ignored;
    return !isIdle || socket.available(ignored) > 0;
  }

  Clock::time_point deadline;

private:
  /// One type for every step keeps Beast's templates to one instance each.
  struct Step {
    void operator()(error_code error, size_t bytes) const {
      ((*self).*method)(error, bytes);
    }
    std::shared_ptr<Connection> self;
    void (Connection::*method)(error_code, size_t);
  };
  Step then(void (Connection::*method)(error_code, size_t)) {
    return {shared_from_this(), method};
  }

  void onFirstBytes(error_code error, size_t bytes) {
    if (error)
      return;
    buffer.commit(bytes);
    // Some clients end a body with a line break that they do not count.
    std::string_view text(static_cast<const char *>(buffer.data().data()),
                          buffer.size());
    buffer.consume(text.find_first_not_of("\r\n"));
    if (buffer.size() == 0)
      return socket.async_read_some(buffer.prepare(2048),
                                    then(&Connection::onFirstBytes));
    isIdle = false;
    deadline = Clock::now() + requestTime;
    shared.connections.splice(shared.connections.end(), shared.connections,
                              place);
    http::async_read_header(socket, buffer, *parser,
                            then(&Connection::onHeader));
  }

  void onHeader(error_code error, size_t) {
    static constexpr std::string_view goOn = "HTTP/1.1 100 Continue\r\n\r\n";
    if (auto refusal = error ? std::nullopt : refuse(parser->get()))
      send(std::move(*refusal), /*isSound=*/false);
    else if (error || parser->is_done())
      onRequest(error, 0);
    else if (parser->get().version() >= 11 &&
             boost::beast::iequals(parser->get()[http::field::expect],
                                   "100-continue"))
      asio::async_write(socket, asio::buffer(goOn),
                        then(&Connection::readBody));
    else
      readBody({}, 0);
  }

  void readBody(error_code error, size_t) {
    if (!error)
      http::async_read(socket, buffer, *parser, then(&Connection::onRequest));
  }

  void onRequest(error_code error, size_t) {
    const auto &request = parser->get();
    if (error) {
      if (std::optional<Reply> reply = explain(error))
        send(std::move(*reply), /*isSound=*/false);
    } else if (isPreflight()) {
      send({.status = 204}, /*isSound=*/true);
    } else {
      send(shared.options.handle({request.method() == http::verb::head
                                      ? "GET"
                                      : request.method_string(),
                                  pathOf(request.target()), request.body(),
                                  queryOf(request.target())}),
           /*isSound=*/true);
    }
  }

  /// What a browser must be told if the page that asks may read the reply.
  std::optional<std::string_view> allowedOrigin() const {
    const std::vector<std::string> &allowed = shared.options.origins;
    std::string_view origin = parser->get()[http::field::origin];
    if (std::ranges::count(allowed, "*") > 0)
      return "*";
    if (std::ranges::count(allowed, toLowerAscii(origin)) > 0)
      return origin;
    return std::nullopt;
  }

  bool isPreflight() const {
    return parser->get().method() == http::verb::options && allowedOrigin() &&
           parser->get().count(http::field::access_control_request_method) > 0;
  }

  void addOriginHeaders() {
    if (shared.options.origins.empty())
      return;
    response.set(http::field::vary, "Origin");
    if (std::optional<std::string_view> origin = allowedOrigin())
      response.set(http::field::access_control_allow_origin, *origin);
    if (!isPreflight())
      return;
    std::string_view wanted =
        parser->get()[http::field::access_control_request_headers];
    response.set(http::field::access_control_allow_methods, "GET, HEAD, POST");
    response.set(http::field::access_control_allow_headers,
                 wanted.empty() ? "Content-Type" : wanted);
    response.set(http::field::access_control_max_age, "600");
  }

  /// After a request that is not sound, where the next starts is not known.
  void send(Reply reply, bool isSound) {
    const auto &request = parser->get();
    response = {};
    response.result(reply.status);
    response.version(isSound ? request.version() : 11);
    response.keep_alive(isSound && request.keep_alive() && !shared.isStopping);
    response.set(http::field::date, currentDate());
    response.set("X-Content-Type-Options", "nosniff");
    if (!reply.allow.empty())
      response.set(http::field::allow, reply.allow);
    addOriginHeaders();
    if (response.result() != http::status::no_content) {
      response.set(http::field::content_type, reply.type);
      response.content_length(reply.body.size());
    }
    if (request.method() != http::verb::head)
      response.body() = std::move(reply.body);
    http::async_write(socket, response, then(&Connection::onSent));
  }

  void onSent(error_code error, size_t) {
    if (!error && response.keep_alive())
      return start();
    // NOLINTNEXTLINE(bugprone-unused-return-value)
    socket.shutdown(tcp::socket::shutdown_send, error);
    deadline = std::min(deadline, Clock::now() + 2s);
    drain(error, 0);
  }

  /// Closing with input unread would reset the connection, and lose the reply.
  void drain(error_code error, size_t) {
    buffer.clear();
    if (!error)
      socket.async_read_some(buffer.prepare(bufferLimit),
                             then(&Connection::drain));
  }

  tcp::socket socket;
  Shared &shared;
  std::list<Connection *>::iterator place;
  boost::beast::flat_buffer buffer{bufferLimit};
  std::optional<http::request_parser<http::string_body>> parser;
  http::response<http::string_body> response;
  bool isIdle = true;
};

class Server {
public:
  explicit Server(const HttpOptions &options) : shared{options} {
    // Some files are left for reloading. Each connection may hold a whole body.
    constexpr rlim_t spare = 32, most = 4096;
    rlimit files{};
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    capacity = std::clamp(files.rlim_cur, 2 * spare, most + spare) - spare;
  }

  void run() {
    tcp::endpoint where =
        *tcp::resolver(context)
             .resolve(shared.options.host, std::to_string(shared.options.port),
                      tcp::resolver::passive)
             .begin();
    acceptor = tcp::acceptor(context, where);
    signals.async_wait([this](error_code, int) { stop(); });
    std::string host = where.address().to_string();
    shared.options.onListening(concat(
        "http://", where.address().is_v6() ? concat('[', host, ']') : host, ':',
        std::to_string(acceptor.local_endpoint().port())));
    accept();
    closeOverdue();
    context.run();
  }

private:
  void admit(tcp::socket socket) {
    if (shared.connections.size() >= capacity)
      shared.connections.front()->close();
    error_code ignored;
    // NOLINTNEXTLINE(bugprone-unused-return-value)
    socket.set_option(tcp::no_delay(true), ignored);
    std::make_shared<Connection>(std::move(socket), shared)->start();
  }

  void accept() {
    acceptor.async_accept([this](error_code error, tcp::socket socket) {
      if (!error)
        admit(std::move(socket));
      if (acceptor.is_open())
        accept();
    });
  }

  void stop() {
    shared.isStopping = true;
    stopBy = Clock::now() + stopTime;
    // Those that have connected may have sent their requests.
    acceptor.non_blocking(true);
    for (error_code error; !error;)
      if (tcp::socket socket = acceptor.accept(error); !error)
        admit(std::move(socket));
    acceptor.close();
  }

  void closeOverdue() {
    auto now = Clock::now();
    for (Connection *each : std::list(shared.connections))
      if (now > each->deadline ||
          (shared.isStopping && (now > stopBy || !each->hasRequest())))
        each->close();
    if (shared.isStopping && shared.connections.empty())
      return;
    timer.expires_after(100ms);
    timer.async_wait([this](error_code) { closeOverdue(); });
  }

  Shared shared;
  asio::io_context context{1};
  tcp::acceptor acceptor{context};
  asio::signal_set signals{context, SIGTERM, SIGINT};
  asio::steady_timer timer{context};
  size_t capacity;
  Clock::time_point stopBy;
};
} // namespace

void serveHttp(const HttpOptions &options, Diagnostics &diagnostics) {
  try {
    Server(options).run();
  } catch (const boost::system::system_error &error) {
    diagnostics.report(diag::cannotListen,
                       concat("cannot listen on ", quote(options.host),
                              ", port ", std::to_string(options.port), ": ",
                              error.code().message()));
  }
}

} // namespace toolc::serve
