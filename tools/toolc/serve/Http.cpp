#include "tools/toolc/serve/Http.h"

#include "runtime/support/JsonWriter.h"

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
constexpr size_t bodyLimit = 1 << 20;
/// How long a client may stay silent, take over one request, and delay a stop.
constexpr auto idleTime = 60s, requestTime = 30s, stopTime = 10s;
using Clock = std::chrono::steady_clock;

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
    deadline = Clock::now() + idleTime;
    isIdle = buffer.size() == 0;
    if (isIdle)
      socket.async_read_some(buffer.prepare(2048),
                             then(&Connection::onFirstBytes));
    else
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
    isIdle = false;
    deadline = Clock::now() + requestTime;
    shared.connections.splice(shared.connections.end(), shared.connections,
                              place);
    http::async_read_header(socket, buffer, *parser,
                            then(&Connection::onHeader));
  }

  void onHeader(error_code error, size_t) {
    static constexpr std::string_view goOn = "HTTP/1.1 100 Continue\r\n\r\n";
    if (error || parser->is_done())
      onRequest(error, 0);
    else if (boost::beast::iequals(parser->get()[http::field::expect],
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
    std::string_view target = request.target();
    bool isHead = !error && request.method() == http::verb::head;
    Reply reply;
    if (!error)
      reply = shared.options.handle({isHead ? "GET" : request.method_string(),
                                     target.substr(0, target.find('?')),
                                     request.body()});
    else if (error == http::error::body_limit)
      reply = errorReply(413, "payload_too_large",
                         "the body passes the limit of 1 MiB");
    else if (error.category() ==
             make_error_code(http::error::bad_method).category())
      reply = errorReply(400, "bad_request",
                         "this is not valid HTTP: " + error.message());
    else
      return;

    response = {};
    response.result(reply.status);
    response.version(error ? 11 : request.version());
    response.keep_alive(!error && request.keep_alive() && !shared.isStopping);
    response.set(http::field::content_type, reply.type);
    response.set("X-Content-Type-Options", "nosniff");
    if (!reply.allow.empty())
      response.set(http::field::allow, reply.allow);
    response.content_length(reply.body.size());
    if (!isHead)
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
      socket.async_read_some(buffer.prepare(1 << 16), then(&Connection::drain));
  }

  tcp::socket socket;
  Shared &shared;
  std::list<Connection *>::iterator place;
  boost::beast::flat_buffer buffer;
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
