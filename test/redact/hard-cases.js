/** Model-labelled cases, written to be hard and before the rules were. The placeholders are those of `cases.js`. */

export const DIAGNOSTICS = `
Uncaught SyntaxError: Unexpected token '}'
Unexpected token < in JSON at position 0
Unexpected token: keyword (const)
Unexpected token, expected "," (14:8)
Parse error: Unexpected token "else", got "identifier"
Expected token: semicolon, found comma
Unrecognized token: '@'
Unknown theme token: radius.card
NullInjectorError: No provider for InjectionToken API_URL!
JsonWebTokenError: invalid signature
TokenExpiredError: jwt expired
Failed to fetch token: TypeError: NetworkError when attempting to fetch resource.
Could not refresh the access token: Request failed with status code 400
Error fetching CSRF token: 403 Forbidden
Unable to get ID token: user is not signed in
getAccessToken: no active account
refreshToken: missing from storage
accessToken: undefined
idToken: null, refreshToken: null
token: not found in localStorage
token: invalid audience
token: expired 5 minutes ago
verifyToken: signature verification failed
decodeToken: malformed payload
useToken: must be used within an AuthProvider
Error saving token: QuotaExceededError
Failed to register push token: permission denied
FCM token: service worker is not registered
token refresh: retrying in 5s
csrf_token: The CSRF token is missing.
tokenizer: unknown model gpt-9
max_tokens: 4096 is too large for this model
{"prompt_tokens":91,"completion_tokens":12,"total_tokens":103}
tokenCount=512 tokenLimit=256
remaining tokens: 0
token_type=bearer expires_in=3600
tokenUrl: https://id.example/oauth/token
POST /oauth/token 400 (Bad Request)
GET /api/token/refresh failed with 401
POST /api/forgot-password: 500
No routes matched location "/reset-password/confirm"
password: Required
password: is required
password: must contain a number
password: should be at least 8 characters
password: cannot be empty
password: can't be blank
password: This field is required
password: Too short
password: Invalid input: expected string, received undefined
password: at least one uppercase letter
password: Please enter a password
confirmPassword: Passwords do not match
currentPassword: incorrect
newPassword: same as the old one
Failed to reset password: Network Error
Error changing password: requires recent login
Could not update password: 422 Unprocessable Entity
password is a required field
"password" length must be at least 8 characters long
"password" is not allowed to be empty
{"password":["This password is too common.","This password is entirely numeric."]}
{"errors":{"password":["The password field must be at least 8 characters."]}}
{"password":["can't be blank"],"email":["has already been taken"]}
{"fieldErrors":{"password":["String must contain at least 8 character(s)"]}}
{"password":"Password is required"}
{"path":["password"],"code":"too_small","minimum":8}
{"loc":["body","email"],"msg":"value is not a valid email address","input":"ada"}
{"field":"age","rejectedValue":-3,"message":"must be positive"}
[DOM] Password field is not contained in a form
Input elements should have autocomplete attributes (suggested: "current-password")
Property 'password' does not exist on type 'User'
Cannot read properties of undefined (reading 'accessToken')
passwordMinLength: 12, passwordStrength: fair
showPassword: false
Cookie "sid" has been rejected for invalid domain.
Cookie "theme" will soon be rejected because it has SameSite=None
Failed to set cookie: value is too large
cookies: disabled
cookieConsent: declined
parseCookies: argument str must be a string
Set-Cookie: blocked due to user preferences
Refused to set unsafe header "Cookie"
Authorization: missing
Authorization: Bearer null
authorization: insufficient scope
Request header field authorization is not allowed by Access-Control-Allow-Headers
authorizationStatus: notDetermined
apiKey: undefined
API key: not configured
Missing API key: set VITE_MAPS_KEY in .env
Invalid API key: please check your dashboard
apiKey: expected a string
VITE_STRIPE_KEY is not defined
STORAGE_KEY=cart-items
Translation missing for key: checkout.summary.title
secretName: db-credentials
clientSecret: must be a string
Failed to load secret: access denied
privateKey: unsupported format
session: not started
credentials: same-origin
signature: does not match
auth: popup closed by user
cardNumber: incomplete
cvc: invalid
See https://react.dev/reference/react/useEffect#my-effect-runs-twice-when-the-component-mounts
No match for http://localhost:5173/#/orders/42/items
Failed to load /assets/auth/LoginForm-Bq7xK2mP9a.js
at refreshToken (src/auth/token.ts:41:9)
`
  .trim()
  .split('\n');

export const SECRETS = String.raw`
password: {w1} of the {w1}
password: the {w1} is out there {w1}
password: no {w1} like {w1}
password: not my {w1}
password: must love {w1}
password: missing {w1} badly
password: true {w1} waits
password: to be or not to be {w1}
password: don't stop {w1}
password: {w1}, {w1}, {w1}
password: {w1} & {w1}
password: 4 {w1} and {w1}
password: {w1} is not {w1}
password={w1} {w1} {w1}
PASSPHRASE = {w1} {w1}
mnemonic: {w1} {w1} {w1} {w1} {w1} {w1} {w1} {w1} {w1} {w1} {w1} {w1}
secret: {w1}.{w1}
secret: invalid-{w1}
token: {w1} for ada
token: open.{w1}
token: color.{w1}
token: {w1}ed
token: {w1}/{w1}
token: <{w1}>
token: ({w1})
token: {d6}
apiKey: {w1} {w1}
getToken: {w1}
cookie: {w1}
Authorization: {w1}
Authorization: Basic {w1}
Authorization: OAuth2 {w1}
sent Bearer <{a32}> upstream
sent Bearer {w1}
{"password":"must be {w1}"}
{"password":"{w1} is required"}
{"password":"Invalid {w1}"}
{"token":"this is a long {w1} phrase"}
{"password":["{w1} {w1} {w1}"]}
{"password":{"message":"{w1}"}}
{"password":{d6}}
{"pin":"{d4}"}
{"pass":"{w1}"}
{'password': '{w1}'}
:password => "{w1}"
password:{w1}
password:   {w1} {w1}
x-api-key: {h32}
client_secret={a32}&grant_type=client_credentials
{"path":"password","params":{"value":"{w1}","originalValue":"{w1}"}}
{"params":{"value":"{w1}"},"path":"user.password"}
{"detail":[{"loc":["body","password"],"msg":"Too short","input":"{w1}"}]}
{"input":"{w1}","loc":["body","new_password"]}
[{'type': 'string_too_short', 'loc': ('body', 'password'), 'input': '{w1}'}]
{"type":"field","value":"{w1}","msg":"Invalid value","path":"password","location":"body"}
{"value":"{w1}","msg":"Too short","param":"password"}
{"property":"password","value":"{w1} {w1}","constraints":{}}
{"instancePath":"/password","keyword":"minLength","data":"{w1}"}
{"context":{"limit":8,"value":"{w1}","label":"password","key":"password"}}
{"field":"password","rejectedValue":"{w1}","defaultMessage":"size must be between 8 and 30"}
{"source":{"pointer":"/data/attributes/password"},"meta":{"value":"{w1}"}}
{"propertyName":"Password","attemptedValue":"{w1}"}
{"propertyPath":"plainPassword","invalidValue":"{w1}"}
{"field":"cvv","value":{d3}}
{"value":"}{w1}","field":"password"}
{ path: [ 'password' ], received: '{w1}' }
body "{\"loc\":[\"body\",\"password\"],\"input\":\"{w1}\"}"
FieldError(field=password, rejectedValue={w1})
Field error in object 'user' on field 'password': rejected value [{w1}]; codes [Size]
"password" with value "{w1} {w1}" fails to match the required pattern
At path: password -- Expected a number, but received: "{w1}"
password String should have at least 8 characters [type=string_too_short, input_value='{w1}', input_type=str]
Cast to Number failed for value "{w1}" (type string) at path "password"
<input value="{w1}" type="password">
https://app.test/share#{a32}
https://app.test/file/7#{a8}-{a6}_{a8}
navigation /join#{h40}
https://app.test/#{a43}=
https://app.test/cb#access_token={a32}&state=1
GET /api/token/{a32} 404
GET /api/tokens/{h40}/revoke 500
GET /api-keys/{a24} 403
GET /v1/secret/{h32}?x=1
GET /password/reset/{h64}
GET /reset/MQ/{a6}-{h32}/
GET /session/{h32} 401
GET /invite/{h8}-{h4}-{h4}-{h4}-{h12}
STRIPE_KEY={a32}
VITE_MAPS_KEY: {a39}
{"OPENAI_KEY":"{a48}"}
APP_KEY=base64:{a43}=
export SERVICE_ROLE_KEY='{h40}'
mailgun_key={h32}
ALGOLIA_KEY is {h32}
mongodb+srv://ada:{w1}@cluster.test/db
Server=db;User Id=sa;Password={w1} {w1};Encrypt=true
Set-Cookie: sid={a24}; HttpOnly
unknown token: {w1}{d3}
token {a32} was revoked
wrong password '{w1} {w1}' for ada
/cb?code={a20}&state=x
`
  .trim()
  .split('\n');
